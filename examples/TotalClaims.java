import io.lindley.distribution.Distribution;
import io.lindley.distribution.Exponential;
import io.lindley.distribution.Variates;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Findings;
import io.lindley.engine.Row;
import io.lindley.engine.Study;
import io.lindley.random.RandomStream;
import io.lindley.stats.Tally;

/** A study of one's own: the probability that two claims together exceed a reserve. */
public record TotalClaims(Distribution law, double reserve) implements Study {
    @Override
    public String name() {
        return "total claims";
    }

    /** The draws of one replication, by which the engine sizes its chunks. */
    @Override
    public double cost() {
        return 2;
    }

    @Override
    public Worker worker(RandomStream stream) {
        Variates claims = Variates.of(law, stream);
        return replications -> {
            Tally tally = new Tally(0, 1);
            for (long i = 0; i < replications; i++) {
                tally.add(0, claims.next() + claims.next() > reserve ? 1 : 0);
            }
            return tally;
        };
    }

    @Override
    public void estimate(Tally tally, Findings findings) {
        findings.addProbability(Row.of("excess"), tally.sum(0), (double) tally.replications());
    }

    public static void main(String[] args) {
        Study study = new TotalClaims(Exponential.withMean(1), 5);
        System.out.println(
                Engine.local().run(study, Budget.replications(100_000)).estimates());
    }
}
