package io.lindley.distribution;

import io.lindley.base.text.Call;
import io.lindley.base.text.Numbers;
import io.lindley.base.text.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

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

    private static final List<Form> FORMS = List.of(
            form(
                    "exp(rate=0.8)",
                    "rate,mean",
                    call -> hasMean(call, "rate")
                            ? Exponential.withMean(call.number("mean"))
                            : Exponential.withRate(call.number("rate"))),
            form("det(value=1)", "value", call -> Deterministic.of(call.number("value"))),
            form("uniform(min=0,max=2)", "min,max", call -> Uniform.of(call.number("min"), call.number("max"))),
            form("erlang(k=2,mean=1)", "k,mean", call -> Erlang.withMean(call.whole("k"), call.number("mean"))),
            shaped("gamma(shape=0.5,mean=1)", Gamma::withMean, Gamma::withScale),
            form(
                    "hyperexp(mean=1,scv=4)",
                    "mean,scv",
                    call -> Hyperexponential.of(call.number("mean"), call.number("scv"))),
            shaped("pareto(shape=2.5,mean=1)", Pareto::withMean, Pareto::withScale),
            shaped("lomax(shape=2.5,mean=1)", Lomax::withMean, Lomax::withScale),
            form(
                    "bounded-pareto(shape=1.5,min=1,max=1000)",
                    "shape,min,max",
                    call -> BoundedPareto.of(call.number("shape"), call.number("min"), call.number("max"))),
            form("lognormal(sigma=1,mean=1)", "sigma,mean,median,mu", Laws::lognormal),
            shaped("weibull(shape=0.5,mean=1)", Weibull::withMean, Weibull::withScale),
            new Form(EMPIRICAL, Laws::empirical),
            new Form(MIXTURE, Laws::mixture));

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
        return form(
                example,
                "shape,mean,scale",
                call -> hasMean(call, "scale")
                        ? withMean.of(call.number("shape"), call.number("mean"))
                        : withScale.of(call.number("shape"), call.number("scale")));
    }

    private static Distribution lognormal(Call call) {
        return switch (call.oneOf("mean", "median", "mu")) {
            case "mean" -> Lognormal.withMean(call.number("sigma"), call.number("mean"));
            case "median" -> Lognormal.withMedian(call.number("sigma"), call.number("median"));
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
                weights[i] = Numbers.parse(weightAndLaw[0]);
            } catch (IllegalArgumentException notANumber) {
                throw new IllegalArgumentException("mixture's weight: " + notANumber.getMessage(), notANumber);
            }
            parts[i] = parse(weightAndLaw[1], source);
        }
        return Mixture.of(weights, parts);
    }

    private static Distribution empirical(Call call, DataSource source) {
        String file = call.allow(EMPIRICAL, call.keys().toArray(new String[0])).text("file");
        double scale = call.has("scale") ? Parameter.positive("empirical", "scale", call.number("scale")) : 1;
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
        return Empirical.of(source.read(file, options), label.toString()).scaled(scale);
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
