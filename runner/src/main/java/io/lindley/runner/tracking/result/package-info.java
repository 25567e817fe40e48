/** JMH's result files and recorded runs, and how they are read. */
package io.lindley.runner.tracking.result;
