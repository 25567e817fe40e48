package io.lindley.runner.checkpoint;

import io.lindley.engine.Continuation;
import io.lindley.engine.EarlierWork;
import io.lindley.engine.Job;
import io.lindley.engine.Study;
import io.lindley.random.RandomStream;
import io.lindley.runner.checkpoint.CheckpointFormat.Contents;
import io.lindley.runner.checkpoint.SavedRun.EarlierPart;
import io.lindley.stats.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Pairs the runs that a command asks for with those in a checkpoint. */
final class Matching {
    private final int streamVersion;
    private final Map<String, List<SavedRun>> unclaimed = new LinkedHashMap<>();

    private Matching(Contents contents) {
        streamVersion = contents.streamVersion();
        for (SavedRun run : contents.runs()) {
            unclaimed
                    .computeIfAbsent(run.key().label(), label -> new ArrayList<>(1))
                    .add(run);
        }
    }

    /** A record for each wanted run. Jobs may be added, but no saved work is dropped unless its job failed. */
    static List<RunRecord> records(Contents contents, List<Identity> wanted) throws Refusal {
        if (contents.streamVersion() > RandomStream.VERSION) {
            throw new Refusal("was written with version " + contents.streamVersion()
                    + " of the random streams, which only a later release of lindley has");
        }
        Matching matching = new Matching(contents);
        List<RunRecord> records = new ArrayList<>();
        boolean related = false;
        for (Identity identity : wanted) {
            RunRecord claimed = matching.claim(identity);
            related |= claimed != null;
            records.add(claimed == null ? fresh(identity) : claimed);
        }
        for (List<SavedRun> strangers : matching.unclaimed.values()) {
            for (SavedRun stranger : strangers) {
                if (!related || !stranger.failed()) {
                    throw new Refusal("belongs to another study: " + difference(stranger.key(), wanted));
                }
            }
        }
        return records;
    }

    private static RunRecord fresh(Identity wanted) {
        return new RunRecord(
                SavedRun.empty(RunKey.of(wanted.label(), wanted.job())),
                wanted.job().study(),
                null);
    }

    private @Nullable RunRecord claim(Identity wanted) {
        List<SavedRun> candidates = unclaimed.getOrDefault(wanted.label(), List.of());
        for (int i = 0; i < candidates.size(); i++) {
            RunRecord record = resumed(candidates.get(i), wanted);
            if (record != null) {
                candidates.remove(i);
                return record;
            }
        }
        return null;
    }

    /** The saved run as the start of the wanted one, or null if it is another. */
    private @Nullable RunRecord resumed(SavedRun saved, Identity wanted) {
        RunKey asked = RunKey.of(wanted.label(), wanted.job());
        if (saved.key().seed() != asked.seed() || !saved.key().generator().equals(asked.generator())) {
            return null;
        }
        if (streamVersion == RandomStream.VERSION) {
            RunRecord record = continued(saved, wanted);
            if (record == null
                    || !record.current().key().study().equals(saved.key().study())) {
                return null;
            }
            if (record.current().key().equals(saved.key())) {
                return record;
            }
        }
        // Its chunks were drawn or cut in another way, so today's cannot join them in one merge tree.
        return continued(saved.closed(streamVersion), wanted);
    }

    /** Lets the study take over each earlier part. Null if it does not know one of them. */
    private static @Nullable RunRecord continued(SavedRun saved, Identity wanted) {
        Job job = wanted.job();
        Study study = job.study();
        EarlierWork work = null;
        for (EarlierPart part : saved.earlier()) {
            Optional<Continuation> next = study.continuation(
                    part.streamVersion(), part.study(), part.tally().copy());
            if (next.isEmpty()) {
                return null;
            }
            study = next.get().study();
            Tally tally = work == null
                    ? next.get().tally()
                    : work.tally().merge(next.get().tally());
            work = new EarlierWork(
                    tally, part.counters(), part.finished() && saved.replications() == tally.replications());
        }
        RunKey key = RunKey.of(wanted.label(), new Job(study, job.seed(), job.generator(), job.replications()));
        return new RunRecord(saved.withKey(key), study, work);
    }

    private static String difference(RunKey saved, List<Identity> wanted) {
        for (Identity identity : wanted) {
            if (identity.label().equals(saved.label())) {
                RunKey asked = RunKey.of(identity.label(), identity.job());
                if (!asked.equals(saved)) {
                    return (saved.label().isEmpty() ? "" : "in the job " + saved.label() + ", ")
                            + saved.difference(asked);
                }
            }
        }
        return saved.label().isEmpty()
                ? "it holds a single question, not a job file"
                : "it holds the job " + saved.label() + ", which this command does not run";
    }
}
