/**
 * The questions that can be asked of a {@link io.lindley.model.QueueModel} or a {@link io.lindley.network.Network}.
 *
 * <p>A new question is a {@code Study}, and in the runner a {@code QuestionCommand} and a line in {@code Commands}. Job
 * files, checkpoints and Spark then work for it.
 *
 * @serial exclude
 */
package io.lindley.study;
