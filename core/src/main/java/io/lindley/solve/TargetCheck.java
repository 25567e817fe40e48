package io.lindley.solve;

import io.lindley.base.errors.BadArgument;
import io.lindley.base.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Refuses targets for which a search would give an answer with no meaning. */
final class TargetCheck {
    private static final Pattern SHARE = Pattern.compile(".*(probability|_tail|_pmf|_cdf)|service_level|utilisation");

    private TargetCheck() {}

    static void requireSome(List<Target> targets) {
        if (targets.isEmpty()) {
            throw new BadArgument("target", "a solve needs one, as in \"wait_quantile{p=0.95}<=1\"");
        }
    }

    /** A target that the search can only hinder is allowed beside one that it helps. It is then checked at the answer. */
    static void requireMeaning(
            Range range, List<Target> targets, List<Effect> effects, Function<Target, Optional<String>> whyAlwaysMet) {
        for (Target target : targets) {
            requireShare(target);
            Optional<String> reason =
                    target.atLeast() && target.bound() <= 0 && Effect.of(range.kind(), target) != Effect.UNKNOWN
                            ? Optional.of("the row is never negative")
                            : whyAlwaysMet.apply(target);
            if (reason.isPresent()) {
                throw new BadArgument(
                        "target", target + " holds whatever is chosen for the " + range.name() + ": " + reason.get());
            }
        }
        if (effects.stream().allMatch(effect -> effect == Effect.HINDERS)) {
            throw new BadArgument("target", hindrance(range, targets.get(0)));
        }
    }

    private static void requireShare(Target target) {
        double bound = target.bound();
        if (SHARE.matcher(target.row().quantity()).matches()
                && (bound < 0 || bound > 1 || (bound == 1 && !target.atLeast()))) {
            String always = (bound < 0) == target.atLeast() ? "always" : "never";
            throw new BadArgument(
                    "target",
                    target + " " + always + " holds, since the row is a share from 0 to 1"
                            + (bound > 0 && bound < 100
                                    ? "; a percentage is written " + Numbers.text(bound) + "%"
                                    : ""));
        }
    }

    private static String hindrance(Range range, Target target) {
        String step = range.seeksMost()
                ? "lowering the "
                : range.kind() == Unknown.CAPACITY ? "raising the " : "adding to the ";
        String loss = range.name().contains(".") ? "failure_probability" : "loss_probability";
        String remedy = range.kind() == Unknown.CAPACITY && !target.atLeast()
                ? "A capacity shortens the waits only by turning customers away. Add a target on the loss, as in \""
                        + loss + "<=1%\", or solve for the servers"
                : "If \"" + new Target(target.row(), target.bound(), !target.atLeast())
                        + "\" was not meant, add a target that it helps";
        return step + range.name() + " can only hinder " + target + ", so the "
                + (range.seeksMost() ? "largest" : "least") + " value that meets it says nothing. " + remedy;
    }
}
