<configuration>
  <!-- Writes out what is still queued when the process ends. -->
  <shutdownHook/>

  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="io.crosspatch.gateway.logging.LogLayout"/>
    </encoder>
  </appender>

  <!-- If nobody reads standard error, lines are lost and no thread waits. -->
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>4096</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="stderr"/>
  </appender>

  <logger name="io.netty" level="WARN"/>
  <!-- The SIP library would log whole messages, with their digests and SRTP keys. -->
  <logger name="gov.nist" level="OFF"/>
  <root level="INFO">
    <appender-ref ref="queue"/>
  </root>
</configuration>
