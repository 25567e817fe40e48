/** The traffic equations of any network, and the steady state of those that have a product form. */
package io.lindley.internal.theory.network;
