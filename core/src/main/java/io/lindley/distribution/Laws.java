package io.lindley.distribution;

import io.lindley.base.text.Call;
import io.lindley.base.text.Spelling;
import io.lindley.base.text.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads laws as the command line writes them: {@code pareto(shape=2.5,mean=1)}. */
public final class Laws {
    /** Reads the values of {@code empirical(file=...)}, since this library reads no files. */
    @FunctionalInterface
    public interface DataSource {
        /**
         * The values in a file, before any scale is applied.
         *
         * @param options every key of the law but {@code file}, as typed, such as {@code column} and {@code gaps}; the
         *     source refuses those that it does not know, and may ignore {@code scale}. The keys {@code where} and {@code missing} may be repeated, and
         *     their values then come joined by line feeds.
         */
        double[] read(String file, Map<String, String> options);

        /**
         * The histogram in a file, before any scale is applied. It is asked for in place of {@link #read} if the options
         * have the key {@code weights}.
         *
         * @param label what to pass to {@link Empirical#of(double[], double[], String)}
         */
        default Empirical histogram(String file, Map<String, String> options, String label) {
            throw new IllegalArgumentException("this source of data reads no weights");
        }
    }

    /** How a law is written: an example, and how to build the law from its parameters. */
    private record Form(String example, BiFunction<Call, DataSource, Distribution> build) {
        String word() {
            return example.substring(0, example.indexOf('('));
        }
    }

    private static final String EMPIRICAL = "empirical(file=trace.csv,column=size)";

    private static final List<String> REPEATABLE = List.of("where", "missing");

    private static final String MIXTURE = "mixture(0.9:exp(mean=1),0.1:pareto(shape=2.5,mean=10))";

    private static final String LOGNORMAL = "lognormal(sigma=1,mean=1)";

    private static final String SHIFT = "shift(exp(mean=1),by=0.5)";

    private static final String LAYER = "layer(pareto(shape=1.5,scale=1),from=2,to=10)";

    private static final List<Form> FORMS = List.of(
            form(
                    "exp(rate=0.8)",
                    "rate,mean",
                    call -> hasMean(call, "rate")
                            ? Exponential.withMean(call.time("mean"))
                            : Exponential.withRate(call.rate("rate"))),
            form("det(value=1)", "value", call -> Deterministic.of(call.time("value"))),
            form("uniform(min=0,max=2)", "min,max", call -> Uniform.of(call.time("min"), call.time("max"))),
            form("erlang(k=2,mean=1)", "k,mean", call -> Erlang.withMean(call.whole("k"), call.time("mean"))),
            form("gamma(shape=0.5,mean=1)", "shape,mean,scale,sd", Laws::gamma),
            form(
                    "hyperexp(mean=1,scv=4)",
                    "mean,scv",
                    call -> Hyperexponential.of(call.time("mean"), call.number("scv"))),
            shaped("pareto(shape=2.5,mean=1)", Pareto::withMean, Pareto::withScale),
            shaped("lomax(shape=2.5,mean=1)", Lomax::withMean, Lomax::withScale),
            form(
                    "bounded-pareto(shape=1.5,min=1,max=1000)",
                    "shape,min,max",
                    call -> BoundedPareto.of(call.number("shape"), call.time("min"), call.time("max"))),
            new Form(LOGNORMAL, (call, source) -> lognormal(call)),
            shaped("weibull(shape=0.5,mean=1)", Weibull::withMean, Weibull::withScale),
            new Form(EMPIRICAL, Laws::empirical),
            new Form(MIXTURE, Laws::mixture),
            new Form(SHIFT, Laws::shift),
            new Form(LAYER, Laws::layer));

    private interface Family {
        Distribution of(double shape, double size);
    }

    private Laws() {}

    /**
     * The law that the text names. It must not be {@code empirical}.
     *
     * @throws IllegalArgumentException with the cause, if the text is no such law
     */
    public static Distribution parse(String text) {
        return parse(text, (file, options) -> {
            throw new IllegalArgumentException("empirical needs a source of data to read '" + file + "'");
        });
    }

    /**
     * The law that the text names.
     *
     * @throws IllegalArgumentException with the cause, if the text is no law
     */
    public static Distribution parse(String text, DataSource source) {
        Call call = Call.parse(text);
        for (Form form : FORMS) {
            if (form.word().equals(call.name())) {
                return form.build().apply(call, source);
            }
        }
        if (text.strip().matches("\\.?\\d[\\w.+-]{0,30}")) {
            throw new IllegalArgumentException("'" + text.strip() + "' is no law; write det(value=" + text.strip()
                    + ") for that value every time, or exp(mean=" + text.strip() + ") for that mean");
        }
        List<String> words = FORMS.stream().map(Form::word).toList();
        throw new IllegalArgumentException(
                "unknown law '" + call.name() + "'" + Spelling.hintOrList(call.name(), words));
    }

    /** One example of each law's form. */
    public static List<String> examples() {
        return FORMS.stream().map(Form::example).toList();
    }

    private static boolean hasMean(Call call, String otherwise) {
        return call.either("mean", otherwise).equals("mean");
    }

    private static Form form(String example, String keys, Function<Call, Distribution> build) {
        return new Form(example, (call, source) -> build.apply(call.allow(example, keys.split(",", -1))));
    }

    private static Form shaped(String example, Family withMean, Family withScale) {
        return form(example, "shape,mean,scale", call -> shaped(call, withMean, withScale));
    }

    private static Distribution shaped(Call call, Family withMean, Family withScale) {
        return hasMean(call, "scale")
                ? withMean.of(call.number("shape"), call.time("mean"))
                : withScale.of(call.number("shape"), call.time("scale"));
    }

    private static Distribution gamma(Call call) {
        if (call.either("shape", "sd").equals("shape")) {
            return shaped(call, Gamma::withMean, Gamma::withScale);
        }
        requireOnly(call, "gamma(mean=1,sd=2)", List.of("mean", "sd"));
        return Gamma.withMoments(call.time("mean"), call.time("sd"));
    }

    /** Refuses keys that the law has, but that do not go with those of the example. */
    private static void requireOnly(Call call, String example, List<String> keys) {
        if (!keys.containsAll(call.keys())) {
            throw new IllegalArgumentException(call.name() + " cannot be made from '"
                    + String.join("' and '", call.keys()) + "'; it is written as in " + example);
        }
    }

    private static Distribution shift(Call call, DataSource source) {
        String law = call.operand(SHIFT);
        double by = call.allow(SHIFT, "by").time("by");
        return Shifted.of(parse(law, source), by);
    }

    private static Distribution layer(Call call, DataSource source) {
        String law = call.operand(LAYER);
        call.allow(LAYER, "from", "to");
        boolean capped = call.has("to") && !call.text("to").matches("(?i)inf(inity|inite)?");
        return Layer.of(
                parse(law, source),
                call.has("from") ? call.time("from") : 0,
                capped ? call.time("to") : Double.POSITIVE_INFINITY);
    }

    private static Distribution lognormal(Call call) {
        List<String> percentiles =
                call.keys().stream().filter(Units::isPercentile).toList();
        call.allow(
                LOGNORMAL,
                Stream.concat(Stream.of("sigma", "mean", "median", "mu", "sd"), percentiles.stream())
                        .toArray(String[]::new));
        if (!percentiles.isEmpty()) {
            List<String> keys = Stream.concat(Stream.of("median").filter(call::has), percentiles.stream())
                    .limit(2)
                    .toList();
            requireOnly(call, "lognormal(median=0.02,p99=0.2)", keys.size() == 2 ? keys : List.of());
            double first = keys.get(0).equals("median") ? 0.5 : Units.percentile(keys.get(0));
            return Lognormal.withQuantiles(
                    first, call.time(keys.get(0)), Units.percentile(keys.get(1)), call.time(keys.get(1)));
        }
        if (call.has("sd")) {
            requireOnly(call, "lognormal(mean=1,sd=2)", List.of("mean", "sd"));
            return Lognormal.withMoments(call.time("mean"), call.time("sd"));
        }
        return switch (call.oneOf("mean", "median", "mu")) {
            case "mean" -> Lognormal.withMean(call.number("sigma"), call.time("mean"));
            case "median" -> Lognormal.withMedian(call.number("sigma"), call.time("median"));
            default -> Lognormal.withMu(call.number("sigma"), call.number("mu"));
        };
    }

    private static Distribution mixture(Call call, DataSource source) {
        List<String> arguments = call.arguments();
        double[] weights = new double[arguments.size()];
        Distribution[] parts = new Distribution[arguments.size()];
        for (int i = 0; i < parts.length; i++) {
            String[] weightAndLaw = arguments.get(i).split(":", 2);
            if (weightAndLaw.length < 2 || weightAndLaw[0].contains("(")) {
                throw new IllegalArgumentException("each part of a mixture is WEIGHT:LAW, as in " + MIXTURE
                        + ", unlike '" + arguments.get(i).strip() + "'");
            }
            try {
                weights[i] = Units.share(weightAndLaw[0]);
            } catch (IllegalArgumentException notANumber) {
                throw new IllegalArgumentException("mixture's weight: " + notANumber.getMessage(), notANumber);
            }
            parts[i] = parse(weightAndLaw[1], source);
        }
        return Mixture.of(weights, parts);
    }

    private static Distribution empirical(Call call, DataSource source) {
        String file = call.allow(EMPIRICAL, call.keys().toArray(new String[0])).text("file");
        double scale = call.has("scale") ? Parameter.positive("empirical", "scale", call.time("scale")) : 1;
        Map<String, String> options = new LinkedHashMap<>();
        StringBuilder label = new StringBuilder("file=" + quoted("file", file));
        for (String key : call.keys()) {
            List<String> values = REPEATABLE.contains(key) ? call.texts(key) : List.of(call.text(key));
            options.put(key, String.join("\n", values));
            if (!key.equals("file") && !key.equals("scale")) {
                values.forEach(
                        value -> label.append(',').append(key).append('=').append(quoted(key, value)));
            }
        }
        options.remove("file");
        Empirical law = options.containsKey("weights")
                ? source.histogram(file, options, label.toString())
                : Empirical.of(source.read(file, options), label.toString());
        return law.scaled(scale);
    }

    /** The value in quotes if it would not read back without them. */
    private static String quoted(String key, String value) {
        // Saved checkpoints know a file and a column with brackets unquoted.
        String special = key.equals("file") || key.equals("column") ? "[,'\"]" : "[,'\"()]";
        if (value.equals(value.strip()) && !value.matches("(?s).*" + special + ".*")) {
            return value;
        }
        return value.contains("\"") ? "'" + value + "'" : '"' + value + '"';
    }
}
