package io.lindley.model;

import io.lindley.base.Internal;
import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Call;
import io.lindley.base.text.Numbers;
import io.lindley.distribution.Distribution;
import io.lindley.distribution.Mixture;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * One kind of customer.
 *
 * @param name what reports call it
 * @param share the probability that a customer is of this class
 * @param service the law of the work that such a customer brings
 */
public record CustomerClass(String name, double share, Distribution service) implements Serializable {
    /** Refuses a blank name, and a share that is not above 0 and at most 1. */
    public CustomerClass {
        Objects.requireNonNull(service, "service");
        if (name.isBlank()) {
            throw new BadArgument("class", "a class needs a name, as in web(share=0.8,service=exp(mean=1))");
        }
        if (!(share > 0 && share <= 1)) {
            throw new BadArgument(
                    "class", "the share of " + name + " must be above 0 and at most 1, not " + Numbers.text(share));
        }
    }

    /** Reads the form that {@link #toString} writes, with this reader of laws, such as {@code Laws::parse}. */
    public static CustomerClass parse(String text, Function<String, Distribution> laws) {
        Call call = Call.parse(text).allow("web(share=0.8,service=exp(mean=1))", "share", "service");
        double share = call.number("share");
        // A call's own name is in lower case, and a class keeps the name as it was typed.
        String name = text.substring(0, text.indexOf('(')).strip();
        return new CustomerClass(name, share, laws.apply(call.text("service")));
    }

    /** The law of service of a customer who is known to be of one of these classes. */
    @Internal
    public static Distribution serviceAmong(List<CustomerClass> classes) {
        double total = totalShare(classes);
        return Mixture.of(
                classes.stream().mapToDouble(each -> each.share / total).toArray(),
                classes.stream().map(CustomerClass::service).toArray(Distribution[]::new));
    }

    /** The probability that a customer is of one of these classes. */
    @Internal
    public static double totalShare(List<CustomerClass> classes) {
        return classes.stream().mapToDouble(CustomerClass::share).reduce(0, Double::sum);
    }

    /** The form that the command line takes, such as {@code web(share=0.8,service=exp(mean=1))}. */
    @Override
    public String toString() {
        return describe(service.toString());
    }

    String describe(String law) {
        return name + "(share=" + Numbers.text(share) + ",service=" + law + ")";
    }
}
