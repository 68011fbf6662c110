package dev.entente.jackson;

import java.io.Serializable;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.cfg.MapperBuilder;

/**
 * Teaches Jackson to write and read variables, collections, synchronizers and generated structs.
 * Each appears as its contents: a {@code TVar} as its value, a {@code TMap} as an object.
 *
 * <p>Register it with {@code addModule} or {@code findAndAddModules}, or declare it as a bean in
 * Spring Boot.
 *
 * <p>A document written inside a transaction, such as {@link dev.entente.Stm#snapshot}, shows one
 * state. Outside, each variable, collection or struct is read in a transaction of its own, and
 * written after that has ended. Reading a document makes new objects, and needs no transaction.
 */
public final class EntenteModule extends JacksonModule implements Serializable {
  private static final long serialVersionUID = 1;

  /** Makes the module, which has no settings. */
  public EntenteModule() {}

  @Override
  public String getModuleName() {
    return "entente";
  }

  @Override
  public Version version() {
    return Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    // The builder's factories are asked for later, when they hold every module's additions.
    MapperBuilder<?, ?> builder = (MapperBuilder<?, ?>) context.getOwner();
    context
        .addTypeModifier(new ContentTypes())
        .addSerializers(new SerializerLookup(builder::serializerFactory))
        .addDeserializers(new DeserializerLookup(builder::deserializerFactory))
        .addSerializerModifier(new KeyCheck())
        .addDeserializerModifier(new AssignmentCheck());
  }
}
