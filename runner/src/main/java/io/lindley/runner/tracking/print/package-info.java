/** What the tracking commands found, as tables, JSON, CSV, Markdown and pages. */
package io.lindley.runner.tracking.print;
