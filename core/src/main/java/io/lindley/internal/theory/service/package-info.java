/**
 * The integrals of a law that formulas need, values with their errors, and the limit on the work that they may take.
 */
package io.lindley.internal.theory.service;
