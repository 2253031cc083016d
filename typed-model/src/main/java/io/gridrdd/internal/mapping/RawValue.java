package io.gridrdd.internal.mapping;

/** Bytes that are in stored form already, and are written as they are. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RawValue(byte[] bytes) {}
