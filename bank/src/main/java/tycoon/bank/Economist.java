package tycoon.bank;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import tycoon.protocol.Empty;
import tycoon.protocol.Name;
import tycoon.protocol.bank.EconomyApi;
import tycoon.service.Call;
import tycoon.service.Routes;

/** Binds the operations for policy, projects and usage. */
record Economist(Counter counter) {
    Routes addTo(Routes routes) {
        return routes.add(
                        EconomyApi.ECONOMY,
                        call -> counter.read(
                                call, sql -> Treasury.describe(Treasury.schedule(sql), new StoredBooks(sql)::account)))
                .add(
                        EconomyApi.SET_POLICY,
                        call -> counter.once(call, change -> change.treasury().set(call.body())))
                .add(
                        EconomyApi.SET_OWNER,
                        call -> counter.once(call, change -> {
                            change.admissions().setOwner(call.body());
                            return new Empty();
                        }))
                .add(
                        EconomyApi.SET_PROJECT,
                        call -> change(call, call.body().project(), projects -> projects.set(call.body())))
                .add(
                        EconomyApi.ADD_MEMBER,
                        call -> change(
                                call, call.body().project(), projects -> projects.add(call.sender(), call.body())))
                .add(
                        EconomyApi.REMOVE_MEMBER,
                        call -> change(
                                call, call.body().project(), projects -> projects.remove(call.sender(), call.body())))
                .add(
                        EconomyApi.PROJECTS,
                        call -> counter.read(
                                call, sql -> new EconomyApi.Projects(new Projects(sql).visibleTo(call.sender()))))
                .add(
                        EconomyApi.USAGE,
                        call -> counter.read(
                                call, sql -> new EconomyApi.UsageReport(new UsageTable(sql).report(call.body()))));
    }

    private CompletableFuture<EconomyApi.Project> change(
            Call<?, EconomyApi.Project> call, Name project, Consumer<Projects> change) {
        return counter.once(call, transaction -> {
            Projects projects = new Projects(transaction.sql());
            change.accept(projects);
            return projects.describe(project);
        });
    }
}
