package io.gridrdd.internal.server;

/**
 * A user and the region that they are using. State that a server keeps between calls is keyed by
 * this, so that one user cannot reach another's.
 */
record Caller(String user, String region) {}
