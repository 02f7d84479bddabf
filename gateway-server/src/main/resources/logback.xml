<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %replace(%msg){'\p{Cc}', ' '}%n</pattern>
    </encoder>
  </appender>
  <logger name="io.netty" level="WARN"/>
  <!-- The SIP library would log whole messages, with their digests and SRTP keys. -->
  <logger name="gov.nist" level="OFF"/>
  <root level="INFO">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
