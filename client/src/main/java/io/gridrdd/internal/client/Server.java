package io.gridrdd.internal.client;

import io.gridrdd.internal.settings.Address;
import java.io.Serializable;

/** A server, and the size of its socket buffers. */
public record Server(Address address, int socketBufferBytes) implements Serializable {}
