/** What all kernels share: blocks of lanes, the stages that work on them, and the choice of scalar or vector form. */
package io.lindley.base.vector;
