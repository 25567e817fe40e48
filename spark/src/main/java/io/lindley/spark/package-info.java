/** Runs the chunks of a study as tasks of Apache Spark. */
package io.lindley.spark;
