package org.rdfgit.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/**
 * A value in Java's serialised form. Spark sends data and broadcasts with the serialiser that its
 * user has chosen, and Kryo cannot write a record.
 */
public final class Serialized<T> implements Serializable {
  private final byte[] bytes;
  private transient volatile @Nullable T value;

  private Serialized(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Takes a value that is {@link Serializable}, which the type of a list does not show. */
  static <T> Serialized<T> of(T value) {
    return new Serialized<>(SerializationUtils.serialize((Serializable) value));
  }

  @SuppressWarnings("unchecked") // The bytes are those of a T.
  public T get() {
    T known = value;
    if (known == null) {
      known = (T) read(bytes);
      value = known;
    }
    return known;
  }

  /** A library would look for the classes in Spark's class loader, which lacks them. */
  public static Object read(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
