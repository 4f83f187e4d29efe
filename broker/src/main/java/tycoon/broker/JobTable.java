package tycoon.broker;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import tycoon.protocol.Name;
import tycoon.protocol.broker.BrokerApi;
import tycoon.protocol.broker.JobId;
import tycoon.protocol.broker.JobSpec;
import tycoon.protocol.sls.Advertisement;
import tycoon.service.Columns;

/** Jobs and their VMs in the database. */
record JobTable(Handle sql) {
    private static final int VERSION = 1;

    private record StoredSpec(int version, JobSpec spec, Optional<Contract> contract) {}

    private record StoredJob(int version, Course course, Purse purse, Backlog backlog) {
        static StoredJob of(Job job) {
            return new StoredJob(VERSION, job.course(), job.purse(), job.backlog());
        }
    }

    private record StoredVm(int version, Advertisement offer, Vm.Stage stage, List<Funding> fundings, Workload work) {
        static StoredVm of(Vm vm) {
            return new StoredVm(VERSION, vm.offer(), vm.stage(), vm.fundings(), vm.work());
        }
    }

    /** Whether a change touches anything that is stored. */
    static boolean differ(Job before, Job after) {
        return !StoredJob.of(before).equals(StoredJob.of(after))
                || !before.vms().stream()
                        .map(StoredVm::of)
                        .toList()
                        .equals(after.vms().stream().map(StoredVm::of).toList());
    }

    JobId nextId() {
        return new JobId(sql.select("SELECT coalesce(max(id), 0) + 1 FROM jobs")
                .mapTo(Long.class)
                .one());
    }

    void insert(Job job) {
        sql.execute(
                "INSERT INTO jobs (id, owner, open, spec, body) VALUES (?, ?, TRUE, ?, ?)",
                job.id().number(),
                job.owner().text(),
                Columns.json(new StoredSpec(
                        VERSION,
                        job.spec(),
                        Optional.of(job.contract()).filter(terms -> !terms.equals(Contract.PLAIN)))),
                Columns.json(StoredJob.of(job)));
    }

    void save(Job before, Job after) {
        long id = after.id().number();
        sql.execute(
                "UPDATE jobs SET open = ?, body = ? WHERE id = ?",
                after.isOpen(),
                Columns.json(StoredJob.of(after)),
                id);
        if (after.course().isOver() && !before.course().isOver()) {
            sql.execute(
                    "UPDATE jobs SET erase_ms = ? WHERE id = ?",
                    after.course()
                            .ending()
                            .flatMap(Course.Ending::filesKeptUntil)
                            .orElseThrow()
                            .toEpochMilli(),
                    id);
        }
        before.vms().stream()
                .filter(vm -> after.vm(vm.number()).isEmpty())
                .forEach(vm -> sql.execute("DELETE FROM vms WHERE job = ? AND number = ?", id, vm.number()));
        for (Vm vm : after.vms()) {
            if (!before.vm(vm.number()).map(StoredVm::of).equals(Optional.of(StoredVm.of(vm)))) {
                sql.execute(
                        "INSERT INTO vms (job, number, body) VALUES (?, ?, ?) ON CONFLICT (job, number) DO UPDATE SET body = excluded.body",
                        id,
                        vm.number(),
                        Columns.json(StoredVm.of(vm)));
            }
        }
    }

    Optional<Job> find(JobId id, Instant now) {
        return jobs(sql.select("SELECT * FROM jobs WHERE id = ?", id.number()), now).stream()
                .findFirst();
    }

    List<Job> open(Instant now) {
        return jobs(sql.select("SELECT * FROM jobs WHERE open ORDER BY id"), now);
    }

    /** Of one owner or of all, newest first. */
    List<JobId> ids(Optional<Name> owner, BrokerApi.JobQuery query) {
        Query select = sql.createQuery("SELECT id FROM jobs WHERE id < :before"
                + (owner.isPresent() ? " AND owner = :owner" : "") + " ORDER BY id DESC LIMIT :limit");
        owner.ifPresent(name -> select.bind("owner", name.text()));
        return ids(select.bind("before", query.before().map(JobId::number).orElse(Long.MAX_VALUE))
                .bind("limit", query.limit()));
    }

    /** Those that are over, and whose files are still kept. */
    List<JobId> recent() {
        return ids(sql.select("SELECT id FROM jobs WHERE erase_ms IS NOT NULL ORDER BY id"));
    }

    /** Those whose files have been kept long enough. */
    List<JobId> toErase(Instant now) {
        return ids(sql.select("SELECT id FROM jobs WHERE erase_ms <= ? LIMIT 100", now.toEpochMilli()));
    }

    void erased(JobId id) {
        sql.execute("DELETE FROM results WHERE job = ?", id.number());
        sql.execute("UPDATE jobs SET erase_ms = NULL WHERE id = ?", id.number());
    }

    private static List<JobId> ids(Query select) {
        return select.mapTo(Long.class).map(JobId::new).list();
    }

    private List<Job> jobs(Query select, Instant now) {
        List<Job> jobs = select.map((row, context) -> {
                    StoredJob body = Columns.json("body", StoredJob.class).map(row, context);
                    StoredSpec given = Columns.json("spec", StoredSpec.class).map(row, context);
                    return new Job(
                            new JobId(row.getLong("id")),
                            Columns.name(row, "owner"),
                            given.spec(),
                            given.contract().orElse(Contract.PLAIN),
                            body.course(),
                            body.purse(),
                            body.backlog(),
                            List.of(),
                            Notes.at(now));
                })
                .list();
        return jobs.stream()
                .map(job -> job.withVms(vms(job.id(), now).stream()))
                .toList();
    }

    private List<Vm> vms(JobId job, Instant now) {
        return sql.select("SELECT * FROM vms WHERE job = ? ORDER BY number", job.number())
                .map((row, context) -> {
                    StoredVm body = Columns.json("body", StoredVm.class).map(row, context);
                    return Vm.unseen(
                            row.getInt("number"), body.offer(), body.stage(), body.fundings(), body.work(), now);
                })
                .list();
    }
}
