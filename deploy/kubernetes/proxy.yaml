apiVersion: v1
kind: Service
metadata:
  name: crosspatch-proxy
spec:
  type: NodePort
  externalTrafficPolicy: Local # Keeps the caller's address, which SIP_ALLOW is about.
  selector: {app.kubernetes.io/name: crosspatch-proxy}
  ports:
    - {name: sip, port: 5060, nodePort: 30060, protocol: UDP}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: crosspatch-proxy
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: crosspatch-proxy}
  template:
    metadata:
      labels: {app.kubernetes.io/name: crosspatch-proxy}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: crosspatch-proxy}
      initContainers:
        - name: table
          image: crosspatch
          command:
            - bash
            - /etc/kamailio/shard-table.sh
            - /etc/crosspatch/crosspatch.yaml
            - $(SHARDS)
            - sip:crosspatch-%d.crosspatch:5060
            - /run/kamailio/shards
          envFrom: &settings
            - configMapRef: {name: crosspatch-settings}
          securityContext: &confined
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /etc/crosspatch, readOnly: true}
            - {name: secrets, mountPath: /run/secrets/crosspatch, readOnly: true}
            - {name: proxy, mountPath: /etc/kamailio, readOnly: true}
            - {name: run, mountPath: /run/kamailio}
      containers:
        - name: kamailio
          image: crosspatch-proxy
          command: [kamailio, -DD, -E, -m, "64", -f, /etc/kamailio/kamailio.cfg, -Y, /run/kamailio, -l, "$(POD_IP):5060"]
          envFrom: *settings
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
          ports:
            - {name: sip, containerPort: 5060, protocol: UDP}
          # Kamailio opens its TCP port beside the UDP one, and a probe cannot ask UDP.
          readinessProbe:
            tcpSocket: {port: 5060}
            periodSeconds: 2
          resources:
            requests: {cpu: 100m, memory: 192Mi}
            limits: {memory: 192Mi}
          securityContext: *confined
          volumeMounts:
            - {name: proxy, mountPath: /etc/kamailio, readOnly: true}
            - {name: run, mountPath: /run/kamailio}
      volumes:
        - name: config
          configMap: {name: crosspatch}
        - name: secrets
          secret: {secretName: crosspatch, defaultMode: 0440}
        - name: proxy
          configMap: {name: crosspatch-proxy}
        - name: run
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: crosspatch-proxy
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: crosspatch-proxy}
