package io.lindley.internal.simulate.event;

import io.lindley.distribution.Distribution;
import io.lindley.network.BySource;
import io.lindley.network.Calls;
import io.lindley.network.Network;
import io.lindley.network.SourceModel;
import io.lindley.network.StationModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The expressions of a network, compiled. Copies of a path share it, and with it their draws. */
final class Program {
    final Network network;
    final Draws draws;
    final Node[] nodes;

    /** By source: what a request does, and how a closed user thinks. */
    final Node[] roots;

    final Node[] thinks;

    /** The retry budget of each bucket. */
    final List<Calls.RetryBudget> budgets = new ArrayList<>();

    /** By station: the patience of a visit, or null if none gives up. */
    final @Nullable DoubleSupplier[] patiences;

    /** By station: whether a visit may keep its server after its service. */
    final boolean[] holds;

    private final List<Node> made = new ArrayList<>();

    /** The bucket of each try with a budget, by where it is written. */
    private final Map<String, Integer> buckets = new HashMap<>();

    Program(Network network, Draws draws) {
        this.network = network;
        this.draws = draws;
        holds = new boolean[network.stations().size()];
        patiences = new DoubleSupplier[holds.length];
        for (int i = 0; i < holds.length; i++) {
            StationModel station = network.stations().get(i);
            patiences[i] = station.abandons() ? draws.of(station.patience().orElseThrow()) : null;
        }
        roots = new Node[network.sources().size()];
        thinks = new Node[roots.length];
        for (int source = 0; source < roots.length; source++) {
            new OfSource(source).compile();
        }
        nodes = made.toArray(Node[]::new);
    }

    boolean has(Predicate<Node> which) {
        return Stream.of(nodes).anyMatch(which);
    }

    /** Compiles what the requests of one source can reach. Stations wait in a list, so a long chain needs no deep stack. */
    private final class OfSource {
        private record Pending(Node node, Calls.Visit visit) {}

        private final int index;
        private final SourceModel source;
        private final Deque<Pending> pending = new ArrayDeque<>();
        private final Map<String, Node> written = new HashMap<>();

        // Where the expression in hand is written, and how many budgets it has had so far.
        private String place = "";
        private int budgetsThere;

        OfSource(int index) {
            this.index = index;
            source = network.sources().get(index);
        }

        void compile() {
            thinks[index] = add(Node.THINK);
            Distribution think = source.think();
            thinks[index].time = think.mean() == 0
                    ? null
                    : draws.forUse(CommonDraws.Use.THINK_TIMES, index).of(think);
            thinks[index].law = think;
            roots[index] = root("source(" + source.name(), source.calls());
            while (!pending.isEmpty()) {
                link(pending.pop());
            }
        }

        private Node root(String where, Calls calls) {
            Node known = written.get(where);
            if (known == null) {
                place = where;
                budgetsThere = 0;
                known = node(calls);
                written.put(where, known);
            }
            return known;
        }

        private @Nullable Node setting(StationModel station, String key, BySource<Calls> setting) {
            Calls calls = setting.forSource(source.name());
            String whose = setting.named().containsKey(source.name()) ? source.name() : "";
            return calls.equals(Calls.NOTHING) ? null : root(key + "(" + station.name() + "," + whose, calls);
        }

        private void link(Pending each) {
            StationModel station = network.stationOf(each.visit);
            Node node = each.node;
            if (each.visit.ownCalls() == null) {
                node.calls = setting(station, "calls", station.calls());
            }
            node.next = setting(station, "next", station.next());
            node.mayBlock = node.next != null && leadsToBlocking(node.next);
            holds[node.station] |= node.calls != null || node.mayBlock;
        }

        private boolean leadsToBlocking(Node next) {
            return next.kind == Node.VISIT
                    ? network.stations().get(next.station).blocks()
                    : next.kind == Node.CHOICE && Stream.of(next.parts).anyMatch(this::leadsToBlocking);
        }

        private Node add(int kind) {
            Node node = new Node(made.size(), kind, index);
            made.add(node);
            return node;
        }

        private Node add(int kind, Calls calls) {
            Node node = add(kind);
            node.cancels = calls.cancels();
            node.parts = new Node[calls.parts().size()];
            Arrays.setAll(node.parts, part -> node(calls.parts().get(part)));
            return node;
        }

        private void setTime(Node node, Distribution law) {
            node.law = law;
            node.time = timeOf(law);
        }

        private @Nullable DoubleSupplier timeOf(@Nullable Distribution law) {
            return law == null || law.mean() == 0 ? null : draws.of(law);
        }

        private Node node(Calls calls) {
            if (calls instanceof Calls.Visit visit) {
                Node node = add(Node.VISIT, calls);
                node.station = network.indexOf(visit.station());
                setTime(node, network.serviceOf(visit, source));
                node.calls = node.parts.length == 0 || Calls.NOTHING.equals(visit.ownCalls()) ? null : node.parts[0];
                pending.add(new Pending(node, visit));
                return node;
            }
            if (calls instanceof Calls.Delay delay) {
                Node node = add(Node.DELAY);
                setTime(node, delay.law());
                return node;
            }
            if (calls instanceof Calls.InTurn turns) {
                Node node = add(Node.IN_TURN, calls);
                node.goesOnIf = turns.whileSucceeding();
                return node;
            }
            if (calls instanceof Calls.Choice choice) {
                return choice(choice);
            }
            return calls instanceof Calls.Try attempt ? attempt(attempt) : atOnce(calls);
        }

        private Node choice(Calls.Choice choice) {
            Node node = add(Node.CHOICE, choice);
            node.upTo = new double[node.parts.length];
            for (int i = 0; i < node.upTo.length; i++) {
                node.upTo[i] =
                        (i == 0 ? 0 : node.upTo[i - 1]) + choice.probabilities().get(i);
            }
            if (choice.leftOver() == 0) {
                node.upTo[node.upTo.length - 1] = 1;
            }
            return node;
        }

        private Node atOnce(Calls calls) {
            Node node = add(calls instanceof Calls.Spread ? Node.SPREAD : Node.AT_ONCE, calls);
            if (calls instanceof Calls.Spread spread) {
                int replicas =
                        Math.max(1, network.stationOf(spread.visit()).facility().replicas());
                node.width = spread.width() == 0 ? replicas : spread.width();
                node.need = spread.needed() == 0 ? node.width : spread.needed();
            } else {
                node.width = node.parts.length;
                node.need = ((Calls.AtOnce) calls).needed();
            }
            return node;
        }

        private Node attempt(Calls.Try attempt) {
            Node node = add(Node.TRY, attempt);
            Distribution timeout = attempt.timeoutLaw();
            node.time = timeout == null ? null : draws.of(timeout);
            node.law = timeout;
            node.backoffLaw = attempt.backoffLaw();
            node.tries = attempt.mostTries();
            node.backoff = timeOf(attempt.backoffLaw());
            node.growth = attempt.backoffGrowth();
            Calls.RetryBudget budget = attempt.retryBudget();
            if (budget != null) {
                node.bucket = buckets.computeIfAbsent(place + ")" + budgetsThere++, first -> {
                    budgets.add(budget);
                    return budgets.size() - 1;
                });
            }
            return node;
        }
    }
}
