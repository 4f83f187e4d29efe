package tycoon.agent;

import java.util.List;
import tycoon.protocol.Empty;
import tycoon.protocol.Failure;
import tycoon.protocol.Name;
import tycoon.protocol.bank.BankClient;
import tycoon.protocol.bank.EconomyApi;

/** The shared accounts that the user is in. Calls block, and throw {@link Failure}. */
public final class Projects {
    private final BankClient bank;

    Projects(BankClient bank) {
        this.bank = bank;
    }

    /** For an admin, all that there are. */
    public List<EconomyApi.Project> list() {
        return bank.call(EconomyApi.PROJECTS, new Empty()).projects();
    }

    /** Adds a member or changes their cap, which only the lead or an admin may. */
    public EconomyApi.Project add(EconomyApi.Seat seat) {
        return bank.call(EconomyApi.ADD_MEMBER, seat);
    }

    public EconomyApi.Project remove(Name project, Name member) {
        return bank.call(EconomyApi.REMOVE_MEMBER, new EconomyApi.Departure(project, member));
    }
}
