/**
 * Tells a planner how much freedom a Simple Temporal Network has.
 *
 * <p>Start at {@link io.leeway.Leeway}, and describe a plan with {@link io.leeway.NetworkBuilder}.
 * Requests and answers are the immutable messages of {@link io.leeway.v1}. No argument may be null,
 * and no method returns null.
 */
package io.leeway;
