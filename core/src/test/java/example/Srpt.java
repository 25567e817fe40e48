package example;

import io.lindley.model.Discipline;
import io.lindley.model.Policy;

/** Shortest remaining processing time, written outside the library: the least work left goes first, at once. */
public final class Srpt implements Policy {
    private static final long serialVersionUID = 1;

    public static final Discipline DISCIPLINE = Discipline.preemptive("srpt of my own", new Srpt());

    @Override
    public double rank(Customer customer) {
        return customer.remaining();
    }
}
