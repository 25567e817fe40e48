package io.lindley.runner.output;

import com.fasterxml.jackson.core.JsonGenerator;
import io.lindley.network.BySource;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.io.IOException;

/** A network as the {@code model} of a report: the text of its file, and its parts for programs to read. */
final class NetworkJson {
    private NetworkJson() {}

    static void model(JsonGenerator json, Network network) throws IOException {
        json.writeObjectFieldStart("model");
        json.writeStringField("network", network.toString());
        json.writeArrayFieldStart("sources");
        for (SourceModel source : network.sources()) {
            source(json, source);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("stations");
        for (StationModel station : network.stations()) {
            station(json, station, network);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void source(JsonGenerator json, SourceModel source) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", source.name());
        if (source.arrivals().isPresent()) {
            json.writeStringField("arrivals", source.arrivals().get().toString());
            json.writeStringField("batch", source.batch().toString());
            Json.number(json, "arrival_rate", source.rate());
        } else {
            json.writeNumberField("users", source.users());
            json.writeStringField("think", source.think().toString());
        }
        json.writeStringField("calls", source.calls().toString());
        json.writeEndObject();
    }

    private static void station(JsonGenerator json, StationModel station, Network network) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", station.name());
        ReportJson.facility(json, station.facility(), Double.NaN, station.patience());
        json.writeStringField("when_full", station.blocks() ? "block" : "lose");
        bySource(json, "service", station.service(), network);
        bySource(json, "calls", station.calls(), network);
        bySource(json, "next", station.next(), network);
        json.writeEndObject();
    }

    /** Text if every source has the same, and otherwise an object by source, as in the file. */
    private static void bySource(JsonGenerator json, String key, BySource<?> setting, Network network)
            throws IOException {
        if (setting.named().isEmpty()) {
            json.writeStringField(key, setting.usual().toString());
            return;
        }
        json.writeObjectFieldStart(key);
        for (SourceModel source : network.sources()) {
            json.writeStringField(
                    source.name(), setting.forSource(source.name()).toString());
        }
        json.writeEndObject();
    }
}
