package tycoon.broker;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tycoon.market.Credits;
import tycoon.market.Resource;
import tycoon.protocol.Name;
import tycoon.protocol.host.AccountStatus;
import tycoon.protocol.sls.Advertisement;

/**
 * One of a job's VMs. The last three parts are not stored.
 *
 * @param offer what its host advertised when it was chosen
 * @param fundings the holds that it was given and the bank has not closed
 */
record Vm(
        int number,
        Advertisement offer,
        Stage stage,
        List<Funding> fundings,
        Workload work,
        Contact contact,
        Activity activity,
        Allotment allotment) {
    /** What is to become of its account. */
    enum Stage {
        OPENING,
        OPEN,
        /** It is given up, and its account is still to be deleted. */
        CLOSING,
        /** It is deleted, and the bank has yet to show what came back. */
        CLOSED
    }

    /** A VM of which nothing has been heard yet. */
    static Vm unseen(int number, Advertisement offer, Stage stage, List<Funding> fundings, Workload work, Instant now) {
        return new Vm(number, offer, stage, fundings, work, Contact.NONE, Activity.at(now), Allotment.NONE);
    }

    Name host() {
        return offer.host();
    }

    boolean isWanted() {
        return stage == Stage.OPENING || stage == Stage.OPEN;
    }

    boolean isSilent() {
        return contact.silence().isPresent();
    }

    /** Why it is doing no work and since when, if that is not for lack of work. */
    Optional<Trouble> stall() {
        return contact.silence()
                .or(() -> work.frozenSince()
                        .map(since -> new Trouble(
                                since,
                                "frozen"
                                        + contact.account()
                                                .flatMap(AccountStatus::reason)
                                                .map(reason -> " ("
                                                        + reason.name()
                                                                .toLowerCase(Locale.ROOT)
                                                                .replace('_', ' ') + ")")
                                                .orElse(""))))
                .or(activity::trouble);
    }

    /** What it has been given and has not been charged, by its host's word or else the bank's. */
    Credits unspent() {
        Credits atBank =
                Credits.sum(fundings.stream().map(funding -> funding.amount().minus(funding.settled())));
        Credits onTheWay = Credits.sum(fundings.stream()
                .filter(funding -> funding.stage() != Funding.Stage.CREDITED)
                .map(Funding::amount));
        return contact.account()
                .map(account -> Credits.sum(Stream.of(Resource.values())
                                .map(resource -> account.position(resource).balance()))
                        .plus(onTheWay)
                        .min(atBank))
                .orElse(atBank);
    }

    Vm with(Stage newStage) {
        return new Vm(number, offer, newStage, fundings, work, contact, activity, allotment);
    }

    Vm withFundings(Stream<Funding> newFundings) {
        return new Vm(number, offer, stage, newFundings.toList(), work, contact, activity, allotment);
    }

    /** With a funding added, or in place of the one with its id. */
    Vm with(Funding funding) {
        return withFundings(Stream.concat(
                fundings.stream().filter(old -> !old.id().equals(funding.id())), Stream.of(funding)));
    }

    Vm with(Workload newWork) {
        return new Vm(number, offer, stage, fundings, newWork, contact, activity, allotment);
    }

    Vm with(Contact newContact) {
        return new Vm(number, offer, stage, fundings, work, newContact, activity, allotment);
    }

    Vm with(Activity newActivity) {
        return new Vm(number, offer, stage, fundings, work, contact, newActivity, allotment);
    }

    Vm with(Allotment newAllotment) {
        return new Vm(number, offer, stage, fundings, work, contact, activity, newAllotment);
    }
}
