package dev.entente.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks tests of direct attempts. {@code mvn verify} runs them in a JVM of their own. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Tag("hybrid")
@EnabledIfSystemProperty(
    named = "entente.mode",
    matches = "hybrid",
    disabledReason = "Only the hybrid mode has direct attempts")
public @interface Hybrid {}
