# From the project's root: docker build -f docker/Dockerfile -t spoor .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY .mvn .mvn
COPY pom.xml spoor LICENSE ./
COPY src/assembly src/assembly
COPY src/main src/main
RUN mvn -B -q -Dquick -Dmaven.test.skip package \
 && mkdir image \
 && tar -xzf target/spoor-*.tar.gz -C image --strip-components=1

FROM eclipse-temurin:25-jre
RUN useradd --uid 10001 --create-home spoor
COPY --from=build /source/image /opt/spoor
ENV PATH=/opt/spoor/bin:$PATH
# The first start writes a class-data archive beside the jars, which the user below could not do.
RUN spoor --version
# Spoor has the container to itself; the JVM would otherwise take a quarter of its memory.
ENV SPOOR_JAVA_OPTS=-XX:MaxRAMPercentage=70
USER 10001
WORKDIR /home/spoor
EXPOSE 8080
ENTRYPOINT ["spoor"]
CMD ["--help"]
