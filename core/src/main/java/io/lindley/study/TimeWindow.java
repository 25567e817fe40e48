package io.lindley.study;

import io.lindley.engine.Row;
import io.lindley.internal.estimate.rows.RowSpec;
import io.lindley.internal.estimate.rows.Rows;
import io.lindley.model.Facility;
import java.util.function.DoubleSupplier;

/** One of the windows of {@link TransientWindows}. */
record TimeWindow(double from, double to) {
    Row row(String quantity) {
        return Row.of(quantity).at("from", from).at("to", to);
    }

    /** The utilisation within this window. */
    <F> RowSpec<F> utilisation(Rows<F> rows, Row row, Facility facility, DoubleSupplier held, DoubleSupplier time) {
        double onDuty = facility.schedule()
                .map(schedule -> facility.copies() * schedule.counts().meanBetween(from, to))
                .orElse(facility.meanServers());
        RowSpec<F> spec = utilisationOf(rows, row, facility, held, () -> onDuty * time.getAsDouble());
        return facility.schedule().isPresent() ? spec.unknownBecause("no server is on duty in this window") : spec;
    }

    /** It is of the servers on duty, so those who finish a service after a schedule has dropped can take it above 1. */
    static <F> RowSpec<F> utilisationOf(
            Rows<F> rows, Row row, Facility facility, DoubleSupplier held, DoubleSupplier offered) {
        return facility.schedule().isPresent() ? rows.mean(row, held, offered) : rows.share(row, held, offered);
    }
}
