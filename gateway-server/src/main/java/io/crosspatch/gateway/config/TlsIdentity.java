package io.crosspatch.gateway.config;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** A certificate chain and its private key, read from PEM files (RFC 7468) and known to belong together. */
public record TlsIdentity(List<X509Certificate> chain, PrivateKey key) {
    public static final List<String> PROTOCOLS = List.of("TLSv1.3", "TLSv1.2");

    private static final Key<Path> CERTIFICATE =
            Key.required("certificate", Types.PATH, "A PEM file with the certificate, then any intermediate ones.");
    private static final Key<Path> KEY =
            Key.required("key", Types.PATH, "A PEM file with the private key, as PKCS #8 with no password.");
    private static final Section FILES = Section.of(CERTIFICATE, KEY);

    public static final Type<TlsIdentity> TYPE = new Type<>() {
        @Override
        public TlsIdentity read(Node node, Reading reading) {
            Settings files = FILES.read(node, reading);
            if (!files.isValid()) {
                throw new IllegalArgumentException("write it as " + summary());
            }
            return load(files.get(CERTIFICATE), files.get(KEY));
        }

        @Override
        public String summary() {
            return "{certificate: PATH, key: PATH}";
        }

        @Override
        public Map<String, Object> schema() {
            return FILES.schema();
        }

        @Override
        public Map<String, Section> sections(String keyName) {
            return FILES.sections(keyName);
        }
    };

    /**
     * Reads the two files.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static TlsIdentity load(Path certificate, Path key) {
        List<X509Certificate> chain = readCertificates(certificate);
        return new TlsIdentity(chain, readKey(key, chain.get(0)));
    }

    /**
     * Reads a chain, or a set of authorities.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static List<X509Certificate> readCertificates(Path file) {
        List<X509Certificate> chain = new ArrayList<>();
        try {
            for (byte[] der : blocks(file, "CERTIFICATE", "give the certificate in PEM form")) {
                chain.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)));
            }
        } catch (CertificateException e) {
            throw new IllegalArgumentException(file + " holds a damaged certificate", e);
        }
        return List.copyOf(chain);
    }

    private static PrivateKey readKey(Path file, X509Certificate certificate) {
        byte[] der = blocks(file, "PRIVATE KEY", "convert it with 'openssl pkcs8 -topk8 -nocrypt'")
                .get(0);
        String algorithm = certificate.getPublicKey().getAlgorithm();
        String mismatch = file + " is not the key of the certificate, or is not an RSA, EC or EdDSA key";
        try {
            PrivateKey key = KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(der));
            Signature proof = Signature.getInstance(
                    switch (algorithm) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> algorithm;
                    });
            proof.initSign(key);
            proof.update(certificate.getEncoded());
            byte[] signed = proof.sign();
            proof.initVerify(certificate.getPublicKey());
            proof.update(certificate.getEncoded());
            if (!proof.verify(signed)) {
                throw new IllegalArgumentException(mismatch);
            }
            return key;
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException(mismatch, e);
        }
    }

    private static List<byte[]> blocks(Path file, String label, String mend) {
        List<byte[]> blocks = Pattern.compile("-----BEGIN " + label + "-----([^-]+)-----END")
                .matcher(TextFiles.read(file))
                .results()
                .map(block -> decode(block.group(1), file))
                .toList();
        if (blocks.isEmpty()) {
            throw new IllegalArgumentException(file + " has no 'BEGIN " + label + "' block; " + mend);
        }
        return blocks;
    }

    private static byte[] decode(String base64, Path file) {
        try {
            return Base64.getMimeDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + " holds a damaged PEM block", e);
        }
    }

    /** The server's side of TLS, with this identity. */
    public SslContext serverContext() throws SSLException {
        return SslContextBuilder.forServer(key, chain).protocols(PROTOCOLS).build();
    }

    /** Leaves the key out. */
    @Override
    public String toString() {
        return chain.get(0).getSubjectX500Principal().getName();
    }
}
