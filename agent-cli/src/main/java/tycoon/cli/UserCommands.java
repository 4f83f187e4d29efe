package tycoon.cli;

import java.util.ArrayList;
import java.util.List;

/** The commands of someone who uses a market. */
public final class UserCommands {
    private static final String CREDITS = "Your credits";
    private static final String ACCOUNTS = "Your accounts on hosts";
    private static final String VMS = "Your VMs";
    private static final String JOBS = "Batch jobs";

    private UserCommands() {}

    public static List<Subcommand> catalogue() {
        List<Subcommand> all = new ArrayList<>(market());
        all.addAll(jobs());
        return List.copyOf(all);
    }

    private static List<Subcommand> market() {
        return List.of(
                Subcommand.of(CREDITS, "join", "Join a market with an invite.", JoinCommand.class),
                Subcommand.of(CREDITS, "balance", "Show your credits.", BalanceCommand.class),
                Subcommand.of(CREDITS, "history", "List your entries in the bank's ledger.", HistoryCommand.class),
                Subcommand.of(CREDITS, "transfer", "Give credits to someone.", TransferCommand.class),
                Subcommand.of(CREDITS, "project", "See and lead shared accounts.", ProjectCommand.class),
                Subcommand.of(
                        CREDITS,
                        "check-receipt",
                        "Check a kept receipt against today's ledger.",
                        CheckReceiptCommand.class),
                Subcommand.of(CREDITS, "key", "Replace your key.", KeyCommand.class),
                Subcommand.of(ACCOUNTS, "hosts", "List the live hosts and their prices.", HostsCommand.class),
                Subcommand.of(ACCOUNTS, "quote", "Tell what a share or some work will cost.", QuoteCommand.class),
                Subcommand.of(
                        ACCOUNTS,
                        "create-account",
                        "Bid on hosts, and get a VM on each.",
                        CreateAccountCommand.class,
                        "create_account"),
                Subcommand.of(ACCOUNTS, "plan", "Show the best way to spread a rate over hosts.", PlanCommand.class),
                Subcommand.of(ACCOUNTS, "bid", "Spend credits over a time, wherever they buy most.", BidCommand.class),
                Subcommand.of(ACCOUNTS, "fund", "Add credits to a bid.", FundCommand.class),
                Subcommand.of(
                        ACCOUNTS,
                        "set-interval",
                        "Spend faster or slower, for a larger or smaller share.",
                        SetIntervalCommand.class,
                        "set_interval"),
                Subcommand.of(
                        ACCOUNTS, "set-minimum", "State the least memory that you need.", SetMinimumCommand.class),
                Subcommand.of(
                        ACCOUNTS,
                        "status",
                        "Show your shares, your use and what they cost.",
                        StatusCommand.class,
                        "get_status"),
                Subcommand.of(ACCOUNTS, "watch", "Follow what happens to your accounts.", WatchCommand.class),
                Subcommand.of(
                        ACCOUNTS, "refund", "Take your credits back, and keep the VM's files.", RefundCommand.class),
                Subcommand.of(
                        ACCOUNTS,
                        "delete-account",
                        "Take your credits back, and erase the VM.",
                        DeleteAccountCommand.class),
                Subcommand.of(VMS, "ssh", "Open a shell or run a command in a VM.", SshCommand.class),
                Subcommand.of(
                        VMS,
                        "ssh-config",
                        "Let ssh, scp, rsync and editors reach HOST.tycoon.",
                        SshConfigCommand.class),
                Subcommand.of(VMS, "stop", "Shut a VM down, and pay only for its disk.", StopCommand.class),
                Subcommand.of(VMS, "start", "Boot a stopped VM.", StartCommand.class),
                Subcommand.of(VMS, "reset", "Erase a VM's files and boot it afresh.", ResetCommand.class),
                Subcommand.of(VMS, "run", "Run a command on many hosts as if it were local.", RunCommand.class),
                Subcommand.hidden("ssh-proxy", "Connect ssh to a VM, as its ProxyCommand.", SshProxyCommand.class));
    }

    private static List<Subcommand> jobs() {
        return List.of(
                Subcommand.of(JOBS, "submit", "Hand over a job and its budget.", SubmitCommand.class),
                Subcommand.of(JOBS, "jobs", "Show how your jobs stand, and why they wait.", JobsCommand.class),
                Subcommand.of(JOBS, "logs", "Print or follow what a job's tasks write.", LogsCommand.class),
                Subcommand.of(JOBS, "fetch", "Copy a job's outputs into a directory.", FetchCommand.class),
                Subcommand.of(JOBS, "boost", "Add credits to a job, to speed it up or resume it.", BoostCommand.class),
                Subcommand.of(JOBS, "cancel", "End jobs, and get their change back.", CancelCommand.class),
                Subcommand.of(JOBS, "queue", "Share one budget and rate among many jobs.", QueueCommand.class),
                Subcommand.of(
                        JOBS, "token", "Make a token that pays for a job, to keep or to give.", TokenCommand.class),
                Subcommand.of(JOBS, "qsub", "Submit a job as PBS does.", QsubCommand.class),
                Subcommand.of(JOBS, "qstat", "List jobs as PBS does.", QstatCommand.class),
                Subcommand.of(JOBS, "qdel", "Cancel jobs as PBS does.", QdelCommand.class));
    }
}
