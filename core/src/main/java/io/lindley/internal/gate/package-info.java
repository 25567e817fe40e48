/**
 * The gates between a model and what is right for only some models. Formulas, rare-event methods and lane kernels take
 * a type from here, so a new feature of the model gets none of them until a gate lets it through.
 */
package io.lindley.internal.gate;
