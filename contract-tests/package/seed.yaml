tencent:
  - uin: "100000000001"
    keys: [{ id: root, secret: root-secret }]
    generate: { domains: 3 }
