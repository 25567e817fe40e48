package io.lindley.runner.checkpoint;

import io.lindley.engine.Job;

/**
 * A run that a command asks for, by which its saved work is found.
 *
 * @param label the job's name and its point of a sweep; empty for a single question
 */
public record Identity(String label, Job job) {}
