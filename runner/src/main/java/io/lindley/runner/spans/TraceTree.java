package io.lindley.runner.spans;

import io.lindley.runner.error.BadInput;
import io.lindley.runner.spans.Span.Kind;
import io.lindley.runner.spans.Visit.Call;
import io.lindley.runner.spans.Visit.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the spans of one trace into visits. A client span and the server span under it are one call. */
final class TraceTree {
    static final int DEEPEST = 500;

    private static final String UNNAMED = "unknown";

    /** The same for any order of the input. Of a span's copies, the one with the most in it comes first. */
    private static final Comparator<Span> ORDER = Comparator.<Span, Boolean>comparing(span -> !span.isTimed())
            .thenComparingLong(span -> span.start)
            .thenComparingLong(span -> -span.length)
            .thenComparingLong(span -> span.id);

    private final String id;
    private final Notes notes;
    private final Map<Long, List<Span>> byId = new HashMap<>();
    private final IdentityHashMap<Span, List<Span>> children = new IdentityHashMap<>();
    private int reached;

    private TraceTree(String id, Notes notes) {
        this.id = "trace " + id;
        this.notes = notes;
    }

    /** The requests of a trace: one, unless it has several roots or no span with times. */
    static List<Request> requests(String id, List<Span> spans, Notes notes) {
        return new TraceTree(id, notes).join(spans);
    }

    private List<Request> join(List<Span> all) {
        List<Span> spans = all.stream().sorted(ORDER).filter(this::register).toList().stream()
                .filter(this::isTimed)
                .toList();
        List<Span> roots = new ArrayList<>();
        List<Span> orphans = new ArrayList<>();
        for (Span span : spans) {
            Span parent = timedParent(span);
            if (parent != null) {
                children.computeIfAbsent(parent, none -> new ArrayList<>()).add(span);
            } else {
                (span.parent == Span.NONE || span.parent == span.id ? roots : orphans).add(span);
            }
        }
        if (roots.isEmpty() && !orphans.isEmpty()) {
            notes.count("traces without their root, whose earliest span was taken for it", id);
            roots.add(orphans.remove(0));
        }
        // Each orphan is a load on its service, and its time is already inside some span of the trace.
        for (Span orphan : orphans) {
            notes.count("spans without their parent, taken as calls that the root does not wait for", id);
            orphan.follows = true;
            children.computeIfAbsent(roots.get(0), none -> new ArrayList<>()).add(orphan);
        }
        List<Request> requests = roots.stream()
                .map(root -> new Request(visit(root, 1), root.start, root.sampled))
                .toList();
        if (reached < spans.size()) {
            notes.count("traces with spans left out, since their parents form a loop", id);
        }
        return requests;
    }

    /** Files a span under its id, unless it is a copy or a fragment of one that is there. */
    private boolean register(Span span) {
        if (span.service.isEmpty()) {
            span.service = UNNAMED;
            notes.count("spans that name no service, put at the station " + UNNAMED, id);
        }
        List<Span> namesakes = byId.computeIfAbsent(span.id, none -> new ArrayList<>(2));
        for (Span other : namesakes) {
            boolean copy = isServerHalf(other) == isServerHalf(span)
                    && (!span.isTimed() || (other.service.equals(span.service) && other.start == span.start));
            if (copy) {
                notes.count("repeated spans, counted once", id);
                return false;
            }
        }
        if (namesakes.size() == DEEPEST) {
            throw new BadInput(Notes.quote(id) + " has over " + DEEPEST + " different spans with one id");
        }
        return namesakes.add(span);
    }

    private boolean isTimed(Span span) {
        if (!span.isTimed()) {
            notes.count("spans left out, since they lack a start or a duration", id);
        }
        return span.isTimed();
    }

    private static boolean isServerHalf(Span span) {
        return span.shared || span.kind == Kind.SERVER;
    }

    private @Nullable Span timedParent(Span span) {
        Span parent = parent(span);
        for (int steps = 0; parent != null && !parent.isTimed(); steps++) {
            parent = steps < DEEPEST ? parent(parent) : null;
        }
        return parent;
    }

    /** Where a client and a server share an id, the server is under the client, and a child under its own service's. */
    private @Nullable Span parent(Span span) {
        if (isServerHalf(span)) {
            for (Span half : byId.getOrDefault(span.id, List.of())) {
                if (!isServerHalf(half)) {
                    return half;
                }
            }
        }
        return span.parent == span.id
                ? null
                : byId.getOrDefault(span.parent, List.of()).stream()
                        .max(Comparator.<Span, Boolean>comparing(half -> half.service.equals(span.service))
                                .thenComparing(TraceTree::isServerHalf))
                        .orElse(null);
    }

    private Visit visit(Span entry, int depth) {
        List<Call> calls = new ArrayList<>();
        collect(entry, entry, calls, depth);
        calls.sort(Comparator.comparingLong(Call::start));
        return new Visit(entry.service, entry.operation, entry.length, List.copyOf(calls));
    }

    /** Adds the calls below a span, which is part of the visit that began with {@code entry}. */
    private void collect(Span entry, Span span, List<Call> calls, int depth) {
        if (depth > DEEPEST) {
            throw new BadInput(Notes.quote(id) + " has spans nested deeper than the limit of " + DEEPEST);
        }
        reached++;
        for (Span child : childrenOf(span)) {
            long start = child.start - entry.start;
            List<Span> below = childrenOf(child);
            boolean local = child.service.equals(entry.service);
            boolean marked = isMarked(child) || span.kind == Kind.PRODUCER;
            if (local && child.kind == Kind.CLIENT && below.isEmpty()) {
                reached++;
                boolean named = child.peer != null && !child.peer.equals(entry.service);
                String peer = named ? String.valueOf(child.peer) : Visit.NOWHERE;
                Visit untraced = new Visit(peer, child.operation, child.length, List.of());
                calls.add(new Call(untraced, start, child.length, true, child.follows));
            } else if (local && child.kind == Kind.CLIENT && below.size() == 1 && enters(below.get(0), entry)) {
                reached++;
                Visit callee = visit(below.get(0), depth + 2);
                calls.add(new Call(callee, start, child.length, true, child.follows || isMarked(below.get(0))));
            } else if (enters(child, entry)) {
                calls.add(new Call(visit(child, depth + 1), start, child.length, false, marked));
            } else if (child.kind != Kind.PRODUCER && (child.follows || outlasts(child, entry))) {
                calls.add(new Call(visit(child, depth + 1), start, child.length, true, true));
            } else {
                collect(entry, child, calls, depth + 1);
            }
        }
    }

    private List<Span> childrenOf(Span span) {
        return children.getOrDefault(span, List.of());
    }

    private static boolean enters(Span span, Span entry) {
        return !span.service.equals(entry.service) || isServerHalf(span) || span.kind == Kind.CONSUMER;
    }

    private static boolean isMarked(Span span) {
        return span.follows || span.kind == Kind.CONSUMER;
    }

    private static boolean outlasts(Span span, Span entry) {
        return span.end() - entry.end() > Visit.LATE_SHARE * span.length;
    }
}
