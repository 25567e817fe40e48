package io.lindley.runner.describe;

import io.lindley.runner.cli.options.OutputOptions;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.error.BadInput;
import io.lindley.runner.html.ReportOption;
import io.lindley.runner.input.ColumnValues;
import io.lindley.runner.input.InputFile;
import io.lindley.runner.input.Trace;
import io.lindley.runner.input.layout.TableOptions;
import io.lindley.runner.input.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = {
            "Says what a column of data holds: its moments, quantiles and tail, and the laws that fit it best.",
            "",
            "Example:",
            "  lindley describe requests.csv --column seconds",
            ""
        })
public final class DescribeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--column",
            paramLabel = "COLUMN",
            description = "By name or by number from 1. Not needed if only one column holds numbers.")
    private @Nullable String column;

    @Option(names = "--gaps", description = "Describe the gaps between the sorted values, as is always done for dates.")
    private boolean gaps;

    @Option(
            names = "--time-column",
            paramLabel = "COLUMN",
            description = "The arrival times: describe their gaps, or with --end-column the sizes.")
    private @Nullable String timeColumn;

    @Option(
            names = "--size-column",
            paramLabel = "COLUMN",
            description = "Describe the gaps, and check the fit of their bursts with these sizes.")
    private @Nullable String sizeColumn;

    @Option(names = "--scale", paramLabel = "X", description = "Multiplies the values.")
    private @Nullable String scale;

    @Option(names = "--seed", paramLabel = "S", description = "Decides where --spread puts the arrivals (default 1).")
    private @Nullable String seed;

    @Mixin
    private InputFile input;

    @Mixin
    private OutputOptions output;

    @Mixin
    private ReportOption page;

    @Override
    public Integer call() throws IOException {
        Path file = input.path();
        Double factor = InputFile.scale("scale", scale);
        output.check();
        page.check();
        List<String> warnings = new ArrayList<>();
        Trace trace = readTrace(file, factor, warnings);
        ColumnValues sample = trace != null
                ? ColumnValues.gapsOf(trace, warnings::add)
                : ColumnValues.read(file, column(), reading(), factor, options(), warnings::add);
        double[] values = sample.values();
        if (factor != null && (trace == null || stampsEnds())) {
            Arrays.setAll(values, i -> values[i] * factor);
        }
        if (Arrays.stream(values).anyMatch(x -> x > 1e100 || (x > 0 && x < 1e-100))) {
            throw new BadInput(TextFiles.name(file) + " has values beyond 1e-100 to 1e100, the range of describe");
        }
        Description description =
                new Description(values, sample.areGaps(), sample.areCoarse(), trace == null ? null : trace.sizes());
        warnings.addAll(description.warnings);
        DescriptionReport report = new DescriptionReport(
                TextFiles.name(file),
                sample.column(),
                sample.areGaps(),
                description,
                empirical(file, sample),
                warnings);
        report.deliver(output, page, spec.commandLine());
        return 0;
    }

    private TableOptions options() {
        return seed == null ? input.options() : input.options().seeded(Values.whole("seed", seed));
    }

    /** Whether each job arrived a size before its stamp. */
    private boolean stampsEnds() {
        return sizeColumn != null && options().text("end-column") != null;
    }

    private @Nullable String column() {
        if (column != null && timeColumn != null) {
            throw new BadInput("give --column or --time-column, not both");
        }
        return column != null ? column : timeColumn;
    }

    private ColumnValues.Reading reading() {
        return gaps || (timeColumn != null && options().text("end-column") == null)
                ? ColumnValues.Reading.GAPS
                : ColumnValues.Reading.EITHER;
    }

    /** The arrivals with their sizes, if the user named both; else null. The sizes' unit matters only if they date the arrivals. */
    private @Nullable Trace readTrace(Path file, @Nullable Double factor, List<String> warnings) {
        if (sizeColumn == null && !(gaps && options().text("end-column") != null)) {
            return null;
        }
        return Trace.read(
                file,
                new Trace.Choice(column(), stampsEnds() ? null : factor),
                new Trace.Choice(sizeColumn, stampsEnds() ? null : 1.0),
                null,
                options(),
                warnings::add);
    }

    /** The law that reads the same values as this command did. */
    private String empirical(Path file, ColumnValues sample) {
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("file", file.toString());
        String chosen = sizeColumn != null && column() == null ? sample.column() : column();
        if (stampsEnds()) {
            keys.put("size-column", sizeColumn);
        } else if (chosen != null) {
            keys.put("column", chosen);
        }
        if (sample.areGaps()) {
            keys.put("gaps", "true");
        }
        if (scale != null) {
            keys.put("scale", scale);
        }
        keys.putAll(options().given());
        return keys.entrySet().stream()
                .flatMap(key -> (TableOptions.REPEATED.contains(key.getKey())
                                ? Arrays.stream(key.getValue().split("\n", -1))
                                : Stream.of(key.getValue()))
                        .map(value -> key.getKey() + "=" + inCall(value)))
                .collect(Collectors.joining(",", "empirical(", ")"));
    }

    private static String inCall(String value) {
        char quote = value.indexOf('"') < 0 ? '"' : '\'';
        boolean bare = value.matches("[^\\s,'\"]([^,]*[^\\s,])?") && !value.matches(".*(=\\s*['\"]|[()]).*");
        return bare ? value : quote + value + quote;
    }
}
