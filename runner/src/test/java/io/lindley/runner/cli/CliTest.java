package io.lindley.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lindley.distribution.Pareto;
import io.lindley.engine.Budget;
import io.lindley.engine.Engine;
import io.lindley.engine.Study;
import io.lindley.model.Discipline;
import io.lindley.model.QueueModel;
import io.lindley.runner.cli.options.Values;
import io.lindley.runner.output.Table;
import io.lindley.stats.Interval;
import io.lindley.study.Transient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliTest {
    private static final String HEADLINE =
            "transient --load 0.8 --service pareto(shape=2.5,mean=1) --discipline ps --times 10 --replications 1e4 --no-exact";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            transeint                                                     | did you mean 'transient'?
            transient --load 0.8 --times 1                                | --service: give
            transient --service exp(mean=1) --times 1                     | --arrivals: give
            transient --load 0.8 --service paretto(shape=2) --times 1     | did you mean 'pareto'?
            transient --load 0.8 --service pareto(2.5,1) --times 1        | --service: parameters are named, as in pareto(shape=
            transient --load 0.8 --service exp(mean=1,mean=2) --times 1   | --service: exp has 'mean' twice
            transient --load 0.8 --service exp(mean=1,rate=2) --times 1   | not both
            transient --load 0.8 --service empirical(file=none) --times 1 | --service:
            transient --arrivals det(value=0) --service exp(mean=1)       | --arrivals:
            transient --load NaN --service exp(mean=1) --times 1          | --load: 'NaN' is not a finite number
            transient MM1                                                 | --times: give
            transient MM1 --times -1                                      | --times: must be finite and not negative
            transient MM1 --times 1,,2                                    | --times: the list has an empty item
            transient MM1 --times 1..2:1000000000                         | --times: a range holds from 2 to 1000
            transient MM1 --times 1e300                                   | --times: a path would have
            transient MM1 --times 1 --times 2                             | --times
            transient MM1 --times 1 2                                     | '2' belongs to no flag
            transient MM1 --times 1 --exp-time-rates 1                    | not both
            transient MM1 --time 1                                        | did you mean '--times'?
            transient MM1 --times 1 --moments 99                          | --moments: must be from 1 to 8
            transient MM1 --times 1 --max-n 1e12                          | --max-n:
            transient MM1 --times 1..1000 --max-n 1000                    | the limit is 100000
            transient MM1 --times 1 --discipline lifoo                    | did you mean 'lifo'?
            transient MM1 --times 1 --discipline symmetric(geometric=0.5) --servers 2           | --servers:
            transient MM1 --times 1 --replications 1.5                    | --replications: must be a whole number
            transient MM1 --times 1 --replications 0                      | --replications: must be from 1
            transient MM1 --times 1 --rel-error 5                         | --rel-error: must be above 0 and below 1
            transient MM1 --times 1 --time-limit soon                     | --time-limit: 'soon' is not a time
            transient MM1 --times 1 --threads 0                           | --threads:
            transient MM1 --times 1 --confidence 95                       | --confidence:
            transient MM1 --times 1 --format jsno                         | did you mean 'json'?
            transient MM1 --times 1 --output no/such/folder/out.csv       | --output: cannot write
            maxima MM1                                                    | exactly one horizon
            maxima MM1 --customers 5 --time 5                             | exactly one horizon
            maxima MM1 --customers 5 --quantiles 99                       | --quantiles:
            maxima MM1 --customers 5 --discipline ps                      | --of: under ps
            maxima --load 1 --service exp(mean=3) --cycles 5              | --cycles: the load is 1,
            """)
    void badInputGetsStatusTwoAndOneLineWithTheCause(String line, String cause) {
        Outcome outcome = Outcome.of(line.replace("MM1", "--load 0.5 --service exp(mean=1)"));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).startsWith("lindley: ").contains(cause).hasLineCount(1);
    }

    @Test
    void jsonHasTheBitsOfTheLibraryInAnyLocale() throws IOException {
        Locale before = Locale.getDefault();
        JsonNode report;
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            report = Outcome.of(HEADLINE + " --moments 3 --format json --kernels SCALAR --rng SPLITMIX")
                    .json();
        } finally {
            Locale.setDefault(before);
        }
        Study study = Transient.of(
                        QueueModel.poisson(0.8, Pareto.withMean(2.5, 1)).with(Discipline.PS))
                .times(10)
                .moments(3);
        Interval first = Engine.local()
                .exactValues(false)
                .run(study, Budget.replications(10_000))
                .estimates()
                .get(0)
                .interval();
        assertThat(report.get("format_version").intValue()).isEqualTo(1);
        assertThat(report.at("/model/arrivals").textValue()).isEqualTo("exp(rate=0.8)");
        assertThat(report.at("/run/replications").longValue()).isEqualTo(10_000);
        assertThat(report.at("/estimates/0/at").toString()).isEqualTo("{\"t\":10,\"k\":1}");
        assertThat(report.at("/estimates/0/estimate").doubleValue()).isEqualTo(first.estimate());
        assertThat(report.at("/estimates/0/ci/1").doubleValue()).isEqualTo(first.high());
        assertThat(report.at("/estimates/2/estimate").textValue()).isEqualTo("Infinity");
        assertThat(report.at("/estimates/2/ci").isNull()).isTrue();
    }

    @Test
    void theEndingOfTheOutputFileChoosesTheFormat(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("my results.csv");
        assertThat(Outcome.of(HEADLINE + " --output", file.toString()).out()).isEmpty();
        assertThat(Files.readAllLines(file))
                .hasSize(6)
                .startsWith("quantity,t,k,estimate,stderr,ci_low,ci_high,exact,asymptotic");
        assertThat(folder.toFile().list()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pareto(shape=3,scale=1)  | mean 1.5,    | load 0.15
            lomax(shape=3,scale=1)   | mean 0.5,    | load 0.05
            lognormal(mu=1,sigma=1)  | mean 4.4817, | load 0.448169
            gamma(shape=2,scale=3)   | variance 18  | load 0.6
            det(value=12)            | mean 12,     | load 1.2
            """)
    void theTableEchoesTheModel(String law, String moment, String load) {
        assertThat(Outcome.of("transient --arrivals exp(rate=0.1) --times 1 --replications 1000 --no-exact --service "
                                + law)
                        .out())
                .contains(moment, load);
    }

    @Test
    void theTableShowsOnlyTheDigitsThatMeanSomething() {
        assertThat(Outcome.of(HEADLINE).out())
                .containsPattern("queue_moment +t=10 k=1 +2\\.\\d{3} +\\[2\\.\\d{3}, 2\\.\\d{3}]");
    }

    @Test
    void listsHoldRanges() {
        assertThat(Values.list("times", "0..0.5:6, 7")).containsExactly(0, 0.1, 0.2, 0.3, 0.4, 0.5, 7);
        assertThat(Values.list("levels", "1e2..1e9:8log")).containsExactly(1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9);
        assertThat(Values.list("times", "2..4")).containsExactly(2, 3, 4);
        assertThat(Values.share("rel-error", "0.7%")).isEqualTo(0.007);
        assertThat(Values.duration("time-limit", "1.5m")).hasSeconds(90);
    }

    @Test
    void everyCommandHasHelpWithAnExample() {
        for (String name : Commands.names()) {
            assertThat(Outcome.of("--help").out()).contains("  " + name + " ");
            assertThat(Outcome.of(name + " --help").out())
                    .containsPattern("Usage: lindley " + name + "(?s).*lindley " + name);
        }
    }

    @Test
    void usersTextStaysTextInCsv() {
        Table table =
                new Table(List.of("name", "value"), List.of(List.of("=1+1", "-2.5e-3"), List.of("a,\"b\"", "@x")));
        assertThat(table.csv()).isEqualTo("name,value\n'=1+1,-2.5e-3\n\"a,\"\"b\"\"\",'@x\n");
    }
}
