package io.lindley.runner.output;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.distribution.Distribution;
import io.lindley.engine.Estimate;
import io.lindley.engine.Report;
import io.lindley.engine.Row;
import io.lindley.model.CustomerClass;
import io.lindley.model.Facility;
import io.lindley.model.QueueModel;
import io.lindley.model.Schedule;
import io.lindley.network.Network;
import io.lindley.stats.Interval;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A report as JSON. Its fields are a promise: more may come, and none is renamed. */
public final class ReportJson {
    private ReportJson() {}

    /** Everything but the format's version, with these as the warnings. */
    public static void fields(JsonGenerator json, Report report, List<String> warnings) throws IOException {
        json.writeStringField("command", report.study().name());
        Optional<QueueModel> model = report.study().model();
        if (model.isPresent()) {
            model(json, model.get());
        }
        Optional<Network> network = report.study().network();
        if (network.isPresent()) {
            NetworkJson.model(json, network.get());
        }
        json.writeObjectFieldStart("question");
        for (Map.Entry<String, String> detail : report.study().details().entrySet()) {
            json.writeStringField(detail.getKey(), detail.getValue());
        }
        json.writeEndObject();
        run(json, report);
        estimates(json, report.estimates(), report::difference);
        Json.strings(json, "warnings", warnings);
    }

    public static void model(JsonGenerator json, QueueModel model) throws IOException {
        json.writeObjectFieldStart("model");
        json.writeStringField("arrivals", model.arrivalProcess().toString());
        json.writeStringField("service", model.service().toString());
        facility(json, model.facility(), model.load(), model.patience());
        json.writeStringField("batch", model.batch().toString());
        Json.number(json, "arrival_rate", model.arrivalRate());
        Json.number(json, "service_mean", model.service().mean());
        Json.number(json, "service_variance", model.service().variance());
        json.writeArrayFieldStart("classes");
        for (CustomerClass each : model.classes()) {
            json.writeStartObject();
            json.writeStringField("name", each.name());
            Json.number(json, "share", each.share());
            json.writeStringField("service", each.service().toString());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    /** The fields of {@code model} that a replayed trace has too. */
    public static void facility(JsonGenerator json, Facility facility, double load, Optional<Distribution> patience)
            throws IOException {
        json.writeStringField("discipline", facility.discipline().toString());
        Json.number(json, "load", load);
        Json.number(json, "servers", orInfinity(facility.servers()));
        Json.number(json, "capacity", orInfinity(facility.capacity()));
        json.writeStringField(
                "dispatch", facility.isDispatched() ? facility.dispatch().toString() : null);
        json.writeStringField("patience", patience.map(Distribution::toString).orElse(null));
        json.writeNumberField("replicas", Math.max(1, facility.replicas()));
        json.writeStringField(
                "schedule", facility.schedule().map(Schedule::toString).orElse(null));
        Map<String, String> parts = facility.furtherParts(Distribution::toString);
        for (String flag : List.of("up", "down", "speed")) {
            json.writeStringField(flag, parts.get(flag));
        }
        json.writeNumberField("serve_together", facility.together());
    }

    private static double orInfinity(int count) {
        return count == QueueModel.UNLIMITED ? Double.POSITIVE_INFINITY : count;
    }

    private static void run(JsonGenerator json, Report report) throws IOException {
        json.writeObjectFieldStart("run");
        json.writeNumberField("seed", report.seed());
        json.writeNumberField("replications", report.replications());
        json.writeNumberField("customers", report.customers());
        Json.number(json, "seconds", report.seconds());
        json.writeNumberField("threads", report.threads());
        json.writeStringField("simulator", report.simulator());
        json.writeStringField("kernels", Words.of(report.kernels()));
        json.writeStringField("rng", Words.of(report.generator()));
        Json.number(json, "confidence", report.confidence());
        json.writeStringField("ended_by", Words.of(report.ending()));
        json.writeEndObject();
    }

    public static void estimates(JsonGenerator json, List<Estimate> estimates) throws IOException {
        estimates(json, estimates, row -> Optional.empty());
    }

    private static void estimates(
            JsonGenerator json, List<Estimate> estimates, Function<Row, Optional<Interval>> differences)
            throws IOException {
        json.writeArrayFieldStart("estimates");
        for (Estimate estimate : estimates) {
            Interval interval = estimate.interval();
            json.writeStartObject();
            json.writeStringField("quantity", estimate.row().quantity());
            json.writeObjectFieldStart("at");
            for (Map.Entry<String, String> key : estimate.row().names().entrySet()) {
                json.writeStringField(key.getKey(), key.getValue());
            }
            for (Map.Entry<String, Double> key : estimate.row().at().entrySet()) {
                Json.number(json, key.getKey(), key.getValue());
            }
            json.writeEndObject();
            interval(json, interval);
            Json.number(json, "rel_error", estimate.value() == 0 ? Double.NaN : interval.relativeError());
            Json.number(json, "exact", estimate.exact());
            Json.number(json, "asymptotic", estimate.asymptotic());
            Optional<Interval> difference = differences.apply(estimate.row());
            if (difference.isPresent()) {
                json.writeObjectFieldStart("difference");
                interval(json, difference.get());
                json.writeEndObject();
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void interval(JsonGenerator json, Interval interval) throws IOException {
        Json.number(json, "estimate", interval.estimate());
        Json.number(json, "stderr", interval.stderr());
        json.writeFieldName("ci");
        if (interval.isBounded()) {
            json.writeStartArray();
            Json.number(json, interval.low());
            Json.number(json, interval.high());
            json.writeEndArray();
        } else {
            json.writeNull();
        }
    }
}
