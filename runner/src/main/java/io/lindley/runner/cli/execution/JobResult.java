package io.lindley.runner.cli.execution;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.engine.Estimate;
import io.lindley.engine.Row;
import io.lindley.engine.Warning;
import io.lindley.runner.html.EstimatePlots;
import io.lindley.runner.html.Page;
import io.lindley.runner.output.ClassNames;
import io.lindley.runner.output.Fact;
import io.lindley.runner.output.Json;
import io.lindley.runner.output.ReportCsv;
import io.lindley.runner.output.Table;
import io.lindley.stats.Interval;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one job found. It can stand alone as a command's results, or be one of a sweep's. */
public interface JobResult extends Results {
    List<Fact> facts();

    List<Estimate> estimates();

    /** A row's excess over that of its sweep's first point, if the sweep has differences and this is a later point. */
    default Optional<Interval> difference(Row row) {
        return Optional.empty();
    }

    default ClassNames classNames() {
        return ClassNames.NONE;
    }

    /** The estimates for people, a row each. */
    Table table();

    List<Warning> causes();

    double seconds();

    /** Writes every field of its JSON but the format's version, with these as its warnings. */
    void fields(JsonGenerator json, List<String> warnings) throws IOException;

    /** The columns that its CSV has in front of the estimates' own, with its value in each. */
    default Map<String, String> keyColumns() {
        return Map.of();
    }

    /** The estimates that are worth a plot, at this point of a sweep. */
    List<EstimatePlots.Datum> plotted(Map<String, String> point);

    /** Adds the plots that the estimates alone do not give, for the results of a sweep by their points. */
    default void addPlots(Page page, Map<Map<String, String>, JobResult> sweep) {}

    @Override
    default String text() {
        return Fact.text(facts()) + (estimates().isEmpty() ? "" : "\n" + table().text());
    }

    @Override
    default String json() {
        return Json.document(json -> fields(json, warnings()));
    }

    @Override
    default String csv() {
        return ReportCsv.table(estimates()).withFirstColumns(keyColumns()).csv();
    }

    @Override
    default List<String> warnings() {
        return causes().stream().map(Warning::toString).toList();
    }
}
