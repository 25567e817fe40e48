package io.lindley.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;

import io.lindley.base.errors.Unreliable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Whatever exact value a model is granted must agree with the station. The models are drawn from every combination of
 * parts, so a formula that leaks through a gate is caught. Jobs of size 0 and mixed laws are among them.
 */
class StationAgreementTest {
    /** With 40 batches, a true value lies this many standard errors away about once in a million rows. */
    private static final double LIMIT = 6;

    private static final String[] LAWS = {
        "exp(mean=1)",
        "exp(mean=1)",
        "exp(mean=1)",
        "erlang(k=2,mean=1)",
        "det(value=1)",
        "uniform(min=0.2,max=2)",
        "atoms(0:0:1:1:3)",
        "mixture(0.3:det(value=0),0.7:exp(mean=1))",
        "mixture(0.5:det(value=1),0.5:weibull(shape=1.5,mean=1))",
        "hyperexp(mean=1,scv=2)"
    };

    private final List<String> faults = new ArrayList<>();
    private int compared;
    private int refused;

    @Test
    void everyValueOfADrawnModelAgreesWithItsSimulation() {
        survey(0, 36, 30_000);
        assertThat(faults).isEmpty();
        assertThat(compared).isGreaterThan(200);
        assertThat(refused).isLessThan(3);
    }

    private void survey(int firstSeed, int models, int customers) {
        for (int seed = firstSeed; seed < firstSeed + models; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            String model = drawModel(random);
            TheoryQuery steady = new TheoryQuery("stationary " + model);
            if (!model.contains("profile")) {
                compare("stationary " + model, steady, SimulatedRows.inSteadyState(steady.model(), customers, seed));
            }
            double work = random.nextInt(4) == 0 ? 1.3 : 0;
            int initial = random.nextInt(2) * 2;
            String line = "transient " + model + " --initial-work " + work + " --initial-customers " + initial;
            compare(
                    line,
                    new TheoryQuery(line),
                    SimulatedRows.atFixedTime(steady.model(), work, initial, customers / 8, seed));
        }
    }

    private static String drawModel(Random random) {
        String discipline = pick(
                random,
                "fcfs",
                "fcfs",
                "fcfs",
                "fcfs",
                "lcfs",
                "lifo",
                "ps",
                "random",
                "sjf",
                "srpt",
                "las",
                "priority",
                "priority",
                "priority-pr",
                "ps(limit=3)",
                "symmetric(weights=1:2:0)");
        String servers = discipline.startsWith("symmetric") ? "1" : pick(random, "1", "1", "1", "3");
        String arrivals = pick(
                random,
                "exp(rate=1)",
                "exp(rate=1)",
                "exp(rate=1)",
                "exp(rate=1)",
                "exp(rate=1)",
                "erlang(k=2,mean=1)",
                "hyperexp(mean=1,scv=2)",
                "mmpp(rates=2:0.2,stays=1:2)",
                "profile(rates=0.5:2:0,from=0:1:2.5)");
        String customers = discipline.startsWith("priority") || random.nextInt(4) == 0
                ? " --class a(share=0.4,service=" + pick(random, LAWS) + ") --class b(share=0.6,service="
                        + pick(random, LAWS) + ")"
                : " --service " + pick(random, LAWS);
        String limits = pick(
                random,
                "",
                "",
                "",
                "",
                "",
                " --capacity 3",
                " --capacity 5",
                " --patience exp(mean=2)",
                " --patience det(value=2.5)",
                " --patience uniform(min=0,max=3)",
                " --capacity 5 --patience exp(mean=1)");
        String dispatch = servers.equals("1")
                ? "none"
                : pick(random, "none", "none", "none", "random", "round-robin", "least-work", "shortest");
        String load = arrivals.startsWith("profile")
                ? ""
                : " --load " + (limits.isEmpty() ? "0.5" : pick(random, "0.6", "1.3"));
        return "--arrivals " + arrivals + customers + " --discipline " + discipline + " --servers " + servers + limits
                + " --dispatch " + dispatch + load + (random.nextInt(10) == 0 ? " --batch geometric(mean=1.5)" : "");
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void compare(String line, TheoryQuery theory, SimulatedRows simulated) {
        simulated.estimates().forEach((row, estimate) -> {
            try {
                double exact = theory.row(row);
                compared += Double.isNaN(exact) ? 0 : 1;
                if (Math.abs(exact - estimate.value()) > LIMIT * estimate.error() + 1e-6 * exact) {
                    faults.add(line + ": " + row + " is " + exact + " beside " + estimate);
                }
            } catch (Unreliable absent) {
                refused++;
            }
        });
    }
}
