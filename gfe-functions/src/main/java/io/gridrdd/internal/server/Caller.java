package io.gridrdd.internal.server;

/** A user on a region. What a server keeps between calls is kept apart for each. */
record Caller(String user, String region) {}
