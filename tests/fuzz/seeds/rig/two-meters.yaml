format: 1
meter: {flicker: [a], scale: db, luminance: [b, c]}
display: {show: [generator]}
