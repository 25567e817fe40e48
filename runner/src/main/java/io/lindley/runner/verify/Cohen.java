package io.lindley.runner.verify;

import static io.lindley.runner.verify.Experiment.at;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Estimate;
import java.util.List;

/** Cohen (1972): maxima of the M/G/1 queue, and what a power tail does to them. */
final class Cohen {
    private static final String PAPER = "Cohen 1972, ";
    private static final String TAIL = "max_tail";
    private static final String RARE = "probability";

    /** The tail is x^-2 and the mean 2. */
    private static final String POWER_TAIL = " --service pareto(shape=2,scale=1)";

    static final List<Claim> CLAIMS = List.of(
            new Claim(
                    "cohen/cycle-maxima",
                    PAPER + "(15), (18) and (21)",
                    "The largest workload, wait and queue length of a busy cycle have these laws.",
                    lab -> {
                        for (String service : List.of("pareto(shape=2.5,mean=1)", "det(value=1)")) {
                            for (String of : List.of("workload", "wait", "queue")) {
                                lab.run(
                                                "maxima --load 0.7 --cycles 1 --levels 1.5,3,6 --service " + service
                                                        + " --of " + of,
                                                2e6)
                                        .agrees(TAIL);
                            }
                        }
                    }),
            new Claim(
                    "cohen/regular-variation",
                    PAPER + "(9), (10) and section 3",
                    "Under a power tail of service, the wait has a power tail with an index less by 1, and cycle maxima the same index.",
                    Cohen::regularVariation),
            new Claim(
                    "cohen/frechet-cycles",
                    PAPER + "(17), (20) and (23)",
                    "Maxima over n cycles approach a Fréchet law as n grows.",
                    lab -> {
                        frechet(lab, "workload", "cycles");
                        frechet(lab, "wait", "cycles");
                        frechet(lab, "queue", "cycles");
                    }),
            new Claim(
                    "cohen/frechet-customers",
                    PAPER + "(26) and (27)",
                    "Maxima over n customers approach a Fréchet law as n grows.",
                    lab -> {
                        frechet(lab, "wait", "customers");
                        frechet(lab, "queue", "customers");
                    }),
            new Claim(
                    "cohen/frechet-time",
                    PAPER + "(31), corrected",
                    "The largest workload up to time t approaches a Fréchet law as t grows.",
                    // The printed norming counts t/2 customers, and there are t/4.
                    lab -> frechet(lab, "workload", "time").rejects(at(TAIL, 128), -StrictMath.expm1(-2))));

    private Cohen() {}

    private static void regularVariation(Laboratory lab) {
        lab.run("stationary --load 0.5 --service bounded-pareto(shape=2,min=1,max=100) --of wait --levels 2,20", 2e7)
                .agrees("wait_tail");
        for (String event : List.of("wait", "cycle-workload")) {
            lab.run("rare --load 0.5 --levels 20,200,1e6 --event " + event + POWER_TAIL, 4e5)
                    .agrees(RARE)
                    .approaches(RARE, x -> event.equals("wait") ? 0.5 / x : 2 / (x * x), 20, 200, 1e6)
                    .nearLimit(at(RARE, 1e6), 0.001);
        }
    }

    /**
     * Over a horizon of n customers, the limit gives the level sqrt(n) the chance 1 - 1/e of being passed. The queue
     * length is the arrival rate times the work. Returns the longest of three horizons.
     *
     * <p>The exact laws over cycles put the last horizon 5% from the limit for work and 11% for the queue. At a load of
     * 1/2 the wait's two corrections cancel and its distance is not monotone, so it runs at 1/4.
     */
    private static Experiment frechet(Laboratory lab, String of, String horizon) {
        double rate = of.equals("wait") ? 0.125 : 0.25;
        boolean ofQueue = of.equals("queue");
        double aCustomer = switch (horizon) {
            case "cycles" -> 1 - 2 * rate;
            case "time" -> 1 / rate;
            default -> 1;
        };
        double limit = -StrictMath.expm1(-1);
        Estimate earlier = null;
        for (double root = 8; ; root *= 4) {
            double level = ofQueue ? rate * root : root;
            String question = "maxima --of " + of + " --" + horizon + " " + Numbers.text(root * root * aCustomer)
                    + " --levels " + Numbers.text(level) + " --load " + Numbers.text(2 * rate) + POWER_TAIL;
            Experiment experiment = lab.run(question, root < 128 ? 1e5 : ofQueue ? 5e3 : 2e4);
            if (earlier != null) {
                experiment.closerTo(at(TAIL, level), limit, earlier, limit);
            }
            if (root == 128) {
                return experiment.near(at(TAIL, level), limit, ofQueue ? 0.15 : 0.08);
            }
            earlier = experiment.estimate(at(TAIL, level));
        }
    }
}
