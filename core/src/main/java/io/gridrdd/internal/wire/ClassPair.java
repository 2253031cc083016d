package io.gridrdd.internal.wire;

/**
 * The class of a stored object, and the other class of the job's object that is written over it.
 */
public record ClassPair(String stored, String written) {}
