format: 1
meter: {type: ca-410, port: /dev/ttyACM0}
display: {connector: HDMI-A-1}
