package io.lindley.runner.html;

import io.lindley.base.text.Numbers;
import io.lindley.engine.Report;
import io.lindley.model.QueueModel;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.ReportText;
import io.lindley.runner.output.Table;
import java.util.Map;

/** The page of one question. */
public final class QuestionPage {
    private QuestionPage() {}

    public static Page of(Report report) {
        String queue = report.study()
                .model()
                .map(model -> ": " + model.discipline() + atLoad(model))
                .or(() -> report.study()
                        .network()
                        .map(network -> ": a network of "
                                + Facts.count(network.stations().size(), "station")))
                .orElse("");
        var page = new Page(report.study().name() + queue).facts(Fact.lines(Facts.of(report)));
        report.study()
                .network()
                .ifPresent(network -> page.diagram(new NetworkDiagram(network, report.estimates(), "The network")));
        EstimatePlots.of(EstimatePlots.Datum.of(Map.of(), report)).forEach(page::plot);
        Table table = ReportText.table(report);
        return page.warnings(report.warnings()).table(table.header(), table.rows());
    }

    private static String atLoad(QueueModel model) {
        return !model.isSteady() || model.servers() == QueueModel.UNLIMITED
                ? ""
                : " at load " + Numbers.text(model.load(), 4);
    }
}
