/** One command for each question about a queue. */
package io.lindley.runner.cli.question;
