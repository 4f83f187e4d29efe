package tycoon.market.queue;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What one job is to do.
 *
 * @param running how many of its tasks are to run: those that do, those that are resumed, and new ones up to this
 * @param refill how many it may keep running as tasks end, until the next plan
 * @param admitted false while a limit on running jobs keeps it from starting
 * @param starvedSince since when it has been under its minimum or half its share
 */
public record Decision(
        long job,
        int running,
        int refill,
        List<Long> suspend,
        List<Long> resume,
        List<Long> kill,
        boolean admitted,
        Optional<Instant> starvedSince) {}
