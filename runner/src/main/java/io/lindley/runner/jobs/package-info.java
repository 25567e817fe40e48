/** Job files: reading, checking and running them. */
package io.lindley.runner.jobs;
