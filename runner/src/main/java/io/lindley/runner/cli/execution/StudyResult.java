package io.lindley.runner.cli.execution;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.engine.Warning;
import io.lindley.runner.error.Failures;
import io.lindley.runner.html.EstimatePlots;
import io.lindley.runner.html.Page;
import io.lindley.runner.html.QuestionPage;
import io.lindley.runner.output.ClassNames;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Facts;
import io.lindley.runner.output.NetworkText;
import io.lindley.runner.output.ReportJson;
import io.lindley.runner.output.ReportText;
import io.lindley.runner.output.Table;
import io.lindley.stats.Interval;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The result of a question. */
public record StudyResult(Report report) implements JobResult {
    @Override
    public List<Fact> facts() {
        return Facts.of(report);
    }

    @Override
    public List<Estimate> estimates() {
        return report.estimates();
    }

    @Override
    public Optional<Interval> difference(Row row) {
        return report.difference(row);
    }

    @Override
    public ClassNames classNames() {
        return ClassNames.of(report.study());
    }

    @Override
    public Table table() {
        return ReportText.table(report);
    }

    @Override
    public String text() {
        return report.study()
                .network()
                .filter(network -> !estimates().isEmpty())
                .map(network -> Fact.text(facts()) + "\n" + NetworkText.text(report, network))
                .orElseGet(JobResult.super::text);
    }

    @Override
    public List<Warning> causes() {
        return report.causes();
    }

    @Override
    public double seconds() {
        return report.seconds();
    }

    /** A run with nothing to show is no success. Its warnings say why it has nothing. */
    @Override
    public int status() {
        return report.hasAnswer() ? 0 : Failures.FAILED;
    }

    @Override
    public void fields(JsonGenerator json, List<String> warnings) throws IOException {
        ReportJson.fields(json, report, warnings);
    }

    @Override
    public List<EstimatePlots.Datum> plotted(Map<String, String> point) {
        return EstimatePlots.Datum.of(point, report);
    }

    @Override
    public Page page() {
        return QuestionPage.of(report);
    }
}
