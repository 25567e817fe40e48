/**
 * Exact and asymptotic values, with no randomness.
 *
 * <p>Each question has one class, named {@code ...Theory}, with a method for each row. A method returns NaN where
 * theory has no value for the model and Infinity where the quantity is infinite. It throws {@link
 * io.lindley.base.errors.Unreliable} where a formula exists but 1e-6 relative cannot be vouched for. Instances cache
 * what their rows share, so they are for one thread.
 *
 * <p>These classes take any model. The formulas beneath them take a gate, {@link io.lindley.internal.gate.ClassicalQueue}
 * or {@link io.lindley.internal.gate.CentralQueue}, so a model gets only the formulas that are granted to it.
 *
 * <p>A value is given only if its estimated error is under 5e-7 of it. Power series and recursions with positive terms
 * have rounding errors only. Renewal equations and Markov chains have a relative error, so a tail of 1e-50 or 1e-20
 * keeps its digits. Laplace inversion bounds its aliasing, and estimates truncation and rounding as its sum lengthens.
 *
 * <p>The comments share one notation. Customers arrive at rate λ. The service time B has mean b, moments b_k, tail
 * F(x), integrated tail I(x) = E(B - x)^+, transform β(s) and tail transform T(s) = (1 - β(s))/s. The load is ρ = λb,
 * φ(s) = s - λ + λβ(s), and κ(q) is the root of φ(κ) = q in the right half-plane.
 *
 * <p>A formula that is marked "corrected" differs from its paper. Cohen writes α for the mean gap, β for the mean
 * service and a for the load.
 *
 * <ul>
 *   <li>Kella, Zwart and Boxma (2005). In Corollary 3 the denominator is (λβ(λ))², not (λβ(λ)²)². In (20) the constant
 *       is 1/(1 + λβ'(α*)), with no factor 1 - β(λ).
 *   <li>Cohen (1972). (28) should have (1 - a)/α for (1 - a)/β; (29) and the next display 1 - a for (1 - a)/a; and (30)
 *       and (31) t/α for t/β in the norming.
 *   <li>Fralix (2009). (3) should have λ for ρ, before E B^k and before the sum. In the covariance after (11), the
 *       undefined C is the length-biased workload in the first line and its stationary excess in the second. The
 *       middle line of (18) should have τ(s) for B(s).
 *   <li>Adan and Haviv (2008). In (30) and (31), exp(-λℓ) multiplies only the sums of (λℓ)^j/j!. In Corollary 5.1 the
 *       leading transforms are at s, and the derivatives stay at λ + s.
 * </ul>
 */
package io.lindley.internal.theory;
