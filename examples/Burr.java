import io.lindley.distribution.CustomLaw;
import io.lindley.distribution.Distribution;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.study.Transient;
import java.util.Locale;

/** Prints the mean queue length over time under processor sharing, with service times of Burr's law, as CSV. */
public class Burr {
    public static void main(String[] args) {
        Distribution burr = CustomLaw.of(
                "burr",
                x -> StrictMath.pow(1 + x * x, -1.25),
                u -> StrictMath.sqrt(StrictMath.expm1(-StrictMath.log(u) / 1.25)));
        QueueModel queue = QueueModel.poisson(1, burr).withLoad(0.8).with(Discipline.PS);
        Transient question =
                Transient.of(queue).times(1, 2, 3, 5, 7, 10, 15, 20, 30, 40).moments(1);
        Report report = Engine.local().run(question, Budget.replications(20_000));

        report.warnings().forEach(System.err::println);
        System.out.println("time,estimate,low,high,exact");
        for (Estimate mean : report.estimates()) {
            if (mean.row().quantity().equals("queue_moment")) {
                System.out.printf(
                        Locale.ROOT,
                        "%.0f,%.4f,%.4f,%.4f,%.4f%n",
                        mean.row().at().get("t"),
                        mean.value(),
                        mean.interval().low(),
                        mean.interval().high(),
                        mean.exact());
            }
        }
    }
}
