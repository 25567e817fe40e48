/** Kernels that make random words and uniforms, and the first steps from those to variates. */
package io.lindley.base.vector.draw;
