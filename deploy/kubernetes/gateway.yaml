# Gives each shard a lasting name: crosspatch-0.crosspatch, crosspatch-1.crosspatch, ...
apiVersion: v1
kind: Service
metadata:
  name: crosspatch
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: crosspatch}
  ports:
    - {name: http, port: 8080}
    - {name: sip, port: 5060, protocol: UDP}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: crosspatch
spec:
  replicas: 2 # as many as SHARDS in kustomization.yaml
  serviceName: crosspatch
  podManagementPolicy: Parallel # Shards share nothing, so none waits for another.
  selector:
    matchLabels: {app.kubernetes.io/name: crosspatch}
  template:
    metadata:
      labels: {app.kubernetes.io/name: crosspatch}
    spec:
      terminationGracePeriodSeconds: 45 # longer than drain-time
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
            matchLabels: {app.kubernetes.io/name: crosspatch}
      containers:
        - name: gateway
          image: crosspatch
          command: [crosspatch, serve, /etc/crosspatch/crosspatch.yaml, "--shard=$(POD_NAME)/$(SHARDS)"]
          envFrom:
            - configMapRef: {name: crosspatch-settings}
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: {fieldPath: metadata.name}
          ports:
            - {name: http, containerPort: 8080}
            - {name: sip, containerPort: 5060, protocol: UDP}
          startupProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 1
            failureThreshold: 120
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 2
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          # No CPU limit: a throttled pod stops for tens of milliseconds, which listeners hear.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /etc/crosspatch, readOnly: true}
            - {name: secrets, mountPath: /run/secrets/crosspatch, readOnly: true}
            - {name: tmp, mountPath: /tmp} # Netty and JNA unpack their native libraries here.
      volumes:
        - name: config
          configMap: {name: crosspatch}
        - name: secrets
          secret: {secretName: crosspatch, defaultMode: 0440}
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: crosspatch
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: crosspatch}
