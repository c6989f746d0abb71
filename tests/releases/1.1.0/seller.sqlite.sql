BEGIN TRANSACTION;
CREATE TABLE alembic_version_seller (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_seller_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version_seller" VALUES('0003');
CREATE TABLE footings (
	product_id INTEGER NOT NULL, 
	base_price DOUBLE, 
	revision BIGINT NOT NULL, 
	knowledge BIGINT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "footings" VALUES(1,22.0,20,0);
INSERT INTO "footings" VALUES(2,14.41,29,0);
INSERT INTO "footings" VALUES(4,22.0,20,1);
INSERT INTO "footings" VALUES(5,22.0,20,1);
CREATE TABLE knowledge (
	version INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	changes BIGINT NOT NULL, 
	due BIGINT NOT NULL, 
	content TEXT NOT NULL, 
	PRIMARY KEY (version)
);
INSERT INTO "knowledge" VALUES(1,'ca7d59b8d468ba869f1c91709b56e988',40,44,'{"format":1,"version":1,"lenders":2,"is_credible":false,"groups":{"china":[0,1088.6399999999999,0.0]},"sensitivity":{"pooled":{"shop":[-0.12498665840232487,-0.044111129099951095,0.0,0.0,-0.0002786852540518661],"shop_covariance":[[0.025184705678114518,-0.0013112265706749819,0.0,0.0,-8.28406611719489e-6],[-0.0013112265706749816,0.0895372331312983,0.0,0.0,-2.9236681309764277e-6],[0.0,0.0,0.16000000000000003,0.0,0.0],[0.0,0.0,0.0,0.0256,0.0],[-8.28406611719489e-6,-2.923668130976428e-6,0.0,0.0,0.022499981528851958]],"group_variance":0.044181492849319666,"product_variance":0.11565930336450472,"groups":[[-6.457174267370373,6.641623173997064,0.7526864226136122,0.0,0.0,0.019021286572117897]]},"weighty":{"cup":[-0.9722283390980634,0.18547190321016144],"mug":[-0.9722283390980634,0.18547190321016144]}},"rivalry":{"pooled":{"shop":[-0.108429267167654],"shop_covariance":[[0.02342674172192107]],"group_variance":0.016160943679692306,"product_variance":0.027099210572409518,"groups":[[-6.480835513802505,24.764660786169372]]},"weighty":{"cup":[-0.261696922471958,0.05366103150273996],"mug":[-0.261696922471958,0.05366103150273996]}},"step":{"pooled":{"shop":[-0.007848185933924204],"shop_covariance":[[0.04514090791637876]],"group_variance":0.043709031484511045,"product_variance":0.022258956494070798,"groups":[[-0.8417063350778217,87.88333867562017]]},"weighty":{"cup":[-0.009577541633739963,0.0004984857030452597],"mug":[-0.009577541633739963,0.0004984857030452597]}},"timing":{"mean":0.0,"sd":0.2},"context":{},"days":[{"group":null,"rounds":[0.0,1.0,2.0,3.0,4.0,5.0,6.0,7.0,8.0,9.0,10.0,11.0,12.0,13.0,14.0,15.0,16.0,17.0,18.0,19.0],"dated":false,"traffic":[[0.314,-0.2591,-0.2253,-0.2408,0.0458,0.1872,0.2573,-0.8406,-0.3416,-0.6958,-0.0185,0.177,0.0952,0.0341,0.5734,-0.4253,-0.1212,-0.0395,0.4514,-0.0696],[0.314,-0.2591,-0.2253,-0.2408,0.0458,0.1872,0.2573,-0.8406,-0.3416,-0.6958,-0.0185,0.177,0.0952,0.0341,0.5734,-0.4253,-0.1212,-0.0395,0.4514,-0.0696],[0.314,-0.2591,-0.2253,-0.2408,0.0458,0.1872,0.2573,-0.8406,-0.3416,-0.6958,-0.0185,0.177,0.0952,0.0341,0.5734,-0.4253,-0.1212,-0.0395,0.4514,-0.0696],[0.3114,-0.2563,-0.2229,-0.2382,0.0454,0.1855,0.2551,-0.8281,-0.3377,-0.6862,-0.0183,0.1754,0.0943,0.0337,0.5693,-0.4203,-0.1199,-0.0391,0.448,-0.0689],[0.3114,-0.2563,-0.2229,-0.2382,0.0454,0.1855,0.2551,-0.8281,-0.3377,-0.6862,-0.0183,0.1754,0.0943,0.0337,0.5693,-0.4203,-0.1199,-0.0391,0.448,-0.0689]],"prices":[[-0.1555,0.1371,0.148,0.1118,-0.0301,-0.1039,-0.2218,0.2686,0.248,0.2398,-0.0741,-0.0774,0.0308,-0.0311,-0.4768,0.1523,0.0501,0.0491,-0.3762,0.1113],[-0.1555,0.1371,0.148,0.1118,-0.0301,-0.1039,-0.2218,0.2686,0.248,0.2398,-0.0741,-0.0774,0.0308,-0.0311,-0.4768,0.1523,0.0501,0.0491,-0.3762,0.1113],[-0.1555,0.1371,0.148,0.1118,-0.0301,-0.1039,-0.2218,0.2686,0.248,0.2398,-0.0741,-0.0774,0.0308,-0.0311,-0.4768,0.1523,0.0501,0.0491,-0.3762,0.1113],[-0.154,0.1358,0.1465,0.1107,-0.0298,-0.1029,-0.2197,0.266,0.2457,0.2375,-0.0734,-0.0766,0.0305,-0.0308,-0.4722,0.1508,0.0496,0.0487,-0.3726,0.1103],[-0.154,0.1358,0.1465,0.1107,-0.0298,-0.1029,-0.2197,0.266,0.2457,0.2375,-0.0734,-0.0766,0.0305,-0.0308,-0.4722,0.1508,0.0496,0.0487,-0.3726,0.1103]],"sensitivity":{"mean":1.6130525682095278,"sd":0.3380911359627679}}]}');
CREATE TABLE models (
	product_id INTEGER NOT NULL, 
	model TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "models" VALUES(1,'{"format":3,"observations":17,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.25294117647059,"high":25.79,"identified":true},{"low":15.93,"mean":19.102352941176466,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":46.285028420896204,"reference_prices":[20.25294117647059,19.102352941176466,19.102352941176466],"context_means":[],"context_spreads":[],"knots":[-0.5123685100967617,-0.15361969196601266,0.23884958818070745,0.740819541069023],"top":0.8245625023816131,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,0.0,1.0,-1.8067377548816612,0.6319166290559194,0.0,0.5895881152887568,0.6273363839939617,0.49004600165943507],"covariance":[9.99996499773977e-9,2.525651468502365e-15,1.1154310183797376e-15,7.272928186217995e-9,2.3871263705719102e-8,-1.932403015615789e-8,-1.4100284632887872e-16,2.08371896103308e-8,1.5415951588842295e-8,-2.844744202158631e-8,-4.402600707660217e-9,9.999999215908478e-9,-2.707650645670758e-16,-9.23562282212796e-9,-4.501206779180095e-9,6.44043618611852e-10,-1.668055773654099e-17,-1.0242041124188886e-9,-8.356334447175672e-9,-1.7456511278367214e-9,2.307029526853467e-10,9.999999674039792e-9,-4.938379284641659e-9,9.567050641637925e-10,-2.1910509750722675e-10,2.359444964187565e-18,-3.0211483465481546e-9,-6.068531687518852e-9,-3.4765432936214133e-9,1.2678536367195787e-10,0.29904721840471377,0.007471351469196273,-0.009269621276136059,-9.059874376473828e-11,-0.03260939090259088,-0.11175792161873492,-0.06818971647282066,0.0003534567630787963,0.012088834317465626,-0.00022752808054836922,6.646619324526225e-11,0.02249205710682874,-0.007426585093289159,-0.012617818670963706,0.0001510532851509104,0.012309036663789047,-9.823766014103725e-9,-0.008306396715478302,0.006956030161286175,0.005387796668555432,1.3037811791139434e-6,9.999999519558904e-9,9.958754375889183e-12,5.7485630283357515e-11,4.913836186095892e-12,8.903270575289224e-13,0.30886500784184395,-0.028701405982845457,0.01236681075877232,0.000595929064958621,0.20241987199594375,-0.08793832083455623,0.004457423299346301,0.15968998970985732,-0.002521655320118338,0.00034431596431707366],"degrees_of_freedom":13.481521075795207,"takes_all":false},"two_step":{"weights":[-0.9450027798002463,0.3270622970778002],"shifts":[],"link":{"s":0.0,"knots":[-18.17113179714757,-16.285468330919056,-14.080717125069828,-10.596386496592359,-4.227903866501716],"values":[-0.7208839334093691,-0.4457806436555359,-0.16272809393060805,0.13830405966299547,0.5623620496888989],"scale":49.349999999999994,"demand_min":0.0,"demand_max":8660.0,"converged":true}},"obstacle":null,"warnings":[],"nudge":0.0,"quality":null,"base_price":null,"guess":null,"knowledge":0,"sources":null,"hidden_step":null,"away_column":false,"weekdays":[],"traffic":[],"doubted":[],"stopped":false}');
INSERT INTO "models" VALUES(2,'{"format":3,"observations":28,"competitors":["rival"],"context":["weekend"],"spans":[{"low":12.03,"mean":19.22214285714286,"high":25.79,"identified":true},{"low":15.32,"mean":19.63357142857143,"high":24.73,"identified":true}],"usual_context":[0.0],"smooth":{"unit":51.7233799518708,"reference_prices":[19.22214285714286,19.63357142857143,19.633571428571425],"context_means":[0.2857142857142857],"context_spreads":[0.45175395145262565],"knots":[-0.6074075750737543,-0.153828475996155,0.21149264137174828,0.826794290753065],"top":1.0343779132112205,"demand_min":0.0,"demand_max":267.6,"parameters":[0.0,0.0,1.0,0.3876994655566661,-1.550015889987422,0.6424933012263099,0.0,0.013515955285142822,-0.032982319107010785,0.27477732440690034,0.0,0.0],"covariance":[9.999942566858086e-9,-2.1215741703132436e-15,2.515433357167096e-8,-8.647646698040665e-9,2.1546093894733396e-8,-1.6106208185645894e-8,-4.4050259246734045e-16,8.430139966381648e-10,-4.3154226745708095e-9,3.247699237063453e-8,-1.075257539327479e-8,-3.736603359343325e-8,-5.766791343618488e-9,9.999998699039023e-9,-2.953438425249309e-9,-1.3219987120380479e-8,-4.700599548193494e-9,-3.790265906879957e-10,-8.173812695030528e-17,-9.968119327486709e-11,1.000298465455757e-9,3.888689874010383e-9,-7.43450517405919e-9,-3.195726376042454e-9,2.3496714127020164e-10,0.12016195202947519,-0.04373455602031235,0.025429846311025767,-0.0040426372119761805,1.638373298617921e-10,4.9678132236567795e-6,-0.0015902314518940453,-0.08650522700094422,-0.08657644016352639,-0.04737319189674599,0.0015107233327350416,0.24920395957950675,0.013750955435620953,0.0024027477060614044,2.982267908872988e-10,-0.003905574585234517,0.0006970430143441271,0.01957601608078457,-0.050632585642583626,-0.02636937111305468,0.0010243158953378163,0.0296192648212277,-0.0008560332593684892,3.6683101121393146e-10,0.0003484103190014505,0.00033717688761594186,0.017871133030803742,-0.0012933088548038826,-0.01566352438384747,0.0015113023355114315,0.005396067563993643,-9.765217644289829e-9,-0.00004121339552878435,0.0006609675963953819,-0.0036767553661570945,-0.005568931119633788,0.012493582676212001,-0.00015057190318748902,9.999999102073078e-9,2.8922410239364768e-12,3.4816728554919905e-11,7.6958578393804e-11,-2.72136169887872e-10,3.56085180470457e-10,1.3833977202025202e-11,0.003261860963903143,-0.005052645290351379,-0.001979359624430783,0.0015220511401885333,0.0027183181569702987,-0.0001570298048794876,0.01257809979640756,-0.0015655337993611582,0.0010323039163151766,0.0013642376123753639,0.00024802541655490133,0.2965722334399615,0.020417629648023072,0.04585026402634189,-0.0009185294330536859,0.2803317530513459,-0.040226671902171496,0.003020439154760938,0.24512645740804845,-0.00018607119042233415,0.00046523612441169357],"degrees_of_freedom":14.298854950383298,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":1.2488784203969867,"quality":null,"base_price":14.41,"guess":14.41,"knowledge":0,"sources":{"own":{"mean":1.5199869091145808,"sd":0.17387695335353215},"assumed":{"mean":2.998774236683753,"sd":1.1395342099398262},"borrowed":null,"shared_sd":0.0,"lenders":0},"hidden_step":null,"away_column":false,"weekdays":[0.9556,1.0052,1.004,1.0013,0.9895,1.0538,0.9905],"traffic":[[739252,1.012],[739253,1.029],[739254,1.092],[739255,1.019],[739256,0.965],[739257,1.007],[739258,0.993],[739259,1.04],[739260,1.019],[739261,1.082],[739262,0.985],[739263,0.953],[739264,1.013],[739265,1.004],[739266,0.962],[739267,1.014],[739268,1.07],[739269,1.008],[739270,0.931],[739271,1.03],[739272,1.019],[739273,0.969],[739274,0.966],[739275,1.074],[739276,0.991],[739277,0.976],[739278,0.968],[739279,1.025]],"doubted":[],"stopped":false}');
INSERT INTO "models" VALUES(4,'{"format":3,"observations":20,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.02,"high":25.79,"identified":true},{"low":15.93,"mean":19.3,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":43.70857192245309,"reference_prices":[20.020000000000003,19.3,19.3],"context_means":[],"context_spreads":[],"knots":[-0.40601144243312387,-0.08571831668913356,0.25382279769490457,0.755233008797273],"top":0.9893734738320025,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,-0.030683988283678673,0.150699442359825,-1.5599383666994444,0.02692694749409487,0.0,0.03263253925302751,0.0,0.0],"covariance":[9.999835853342503e-9,1.0153201584103706e-14,-2.1094041328564484e-8,-1.66667619267996e-8,2.5856366319286923e-8,-2.5706569827163035e-8,-1.3624706881883939e-15,2.6602161699991215e-8,6.44981862604837e-9,-4.802413879938933e-8,-5.518136420220388e-9,9.999998043919842e-9,-5.210709406752204e-9,-3.301356217866119e-9,-3.4206770822855406e-9,1.7094738706782533e-10,-3.208643485582293e-17,-2.2911141480594178e-9,-9.377418292843681e-9,7.752774971804827e-9,1.485529331428501e-10,0.21642834246551731,-0.176731012018235,0.0009202028814187786,0.008557361656970415,5.742172004455647e-10,-0.024853688652137985,-0.0947296009414297,-0.07991365912289725,0.0014398201395190158,0.37475487516547984,0.0003002150292877314,0.004403193092411488,2.932690177829393e-10,-0.01623877564517708,-0.06232647777636539,-0.05033672700829032,0.00065004806050759,0.09238359374130121,-0.0014452040841131076,1.0750753416454212e-9,0.013479087510020494,-0.01106471924504491,-0.0017066276472423036,0.0020724352667316802,0.00782359832855747,-9.50397911674356e-9,0.00783409405586224,-0.001736754453913072,0.00013019156022616964,0.0007566817828571577,9.999998948914619e-9,6.857338704871383e-10,-2.543145962823018e-10,-1.3056457134674613e-11,7.599279057440224e-11,0.2933804295744291,-0.0053099959370086075,0.05333272782236237,0.001412555201090556,0.25073915311539563,0.04445196759409738,0.0012119472549427853,0.20543219636599996,-0.0015513539109390112,0.0002452719791647487],"degrees_of_freedom":15.622372697047322,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":1.9580880364960642,"quality":null,"base_price":20.0,"guess":22.0,"knowledge":1,"sources":{"own":{"mean":1.5828907290526062,"sd":0.33262812638097145},"assumed":{"mean":1.7875000000000003,"sd":0.6792500000000001},"borrowed":{"mean":1.4438010002498707,"sd":0.7482233557855372},"shared_sd":0.43622086622171935,"lenders":1},"hidden_step":null,"away_column":false,"weekdays":[1.0,1.0,1.0,1.0,1.0,1.0,1.0],"traffic":[[0,1.163],[1,1.033],[2,1.086],[3,1.012],[4,1.081],[5,1.11],[6,0.994],[7,0.716],[8,1.128],[9,0.789],[10,0.949],[11,1.144],[12,1.244],[13,1.067],[14,0.921],[15,0.899],[16,1.036],[17,1.121],[18,0.952],[19,1.196]],"doubted":[],"stopped":false}');
INSERT INTO "models" VALUES(5,'{"format":3,"observations":20,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.02,"high":25.79,"identified":true},{"low":15.93,"mean":19.3,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":43.70857192245309,"reference_prices":[20.020000000000003,19.3,19.3],"context_means":[],"context_spreads":[],"knots":[-0.40601144243312387,-0.08571831668913356,0.25382279769490457,0.755233008797273],"top":0.9893734738320025,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,-0.030683988283678673,0.150699442359825,-1.5599383666994444,0.02692694749409487,0.0,0.03263253925302751,0.0,0.0],"covariance":[9.999835853342503e-9,1.0153201584103706e-14,-2.1094041328564484e-8,-1.66667619267996e-8,2.5856366319286923e-8,-2.5706569827163035e-8,-1.3624706881883939e-15,2.6602161699991215e-8,6.44981862604837e-9,-4.802413879938933e-8,-5.518136420220388e-9,9.999998043919842e-9,-5.210709406752204e-9,-3.301356217866119e-9,-3.4206770822855406e-9,1.7094738706782533e-10,-3.208643485582293e-17,-2.2911141480594178e-9,-9.377418292843681e-9,7.752774971804827e-9,1.485529331428501e-10,0.21642834246551731,-0.176731012018235,0.0009202028814187786,0.008557361656970415,5.742172004455647e-10,-0.024853688652137985,-0.0947296009414297,-0.07991365912289725,0.0014398201395190158,0.37475487516547984,0.0003002150292877314,0.004403193092411488,2.932690177829393e-10,-0.01623877564517708,-0.06232647777636539,-0.05033672700829032,0.00065004806050759,0.09238359374130121,-0.0014452040841131076,1.0750753416454212e-9,0.013479087510020494,-0.01106471924504491,-0.0017066276472423036,0.0020724352667316802,0.00782359832855747,-9.50397911674356e-9,0.00783409405586224,-0.001736754453913072,0.00013019156022616964,0.0007566817828571577,9.999998948914619e-9,6.857338704871383e-10,-2.543145962823018e-10,-1.3056457134674613e-11,7.599279057440224e-11,0.2933804295744291,-0.0053099959370086075,0.05333272782236237,0.001412555201090556,0.25073915311539563,0.04445196759409738,0.0012119472549427853,0.20543219636599996,-0.0015513539109390112,0.0002452719791647487],"degrees_of_freedom":15.622372697047322,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":1.9580880364960642,"quality":null,"base_price":20.0,"guess":22.0,"knowledge":1,"sources":{"own":{"mean":1.5828907290526062,"sd":0.33262812638097145},"assumed":{"mean":1.7875000000000003,"sd":0.6792500000000001},"borrowed":{"mean":1.4438010002498707,"sd":0.7482233557855372},"shared_sd":0.43622086622171935,"lenders":1},"hidden_step":null,"away_column":false,"weekdays":[1.0,1.0,1.0,1.0,1.0,1.0,1.0],"traffic":[[0,1.163],[1,1.033],[2,1.086],[3,1.012],[4,1.081],[5,1.11],[6,0.994],[7,0.716],[8,1.128],[9,0.789],[10,0.949],[11,1.144],[12,1.244],[13,1.067],[14,0.921],[15,0.899],[16,1.036],[17,1.121],[18,0.952],[19,1.196]],"doubted":[],"stopped":false}');
CREATE TABLE observations (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	price DOUBLE NOT NULL, 
	demand DOUBLE NOT NULL, 
	sold_out BOOLEAN NOT NULL, 
	revision BIGINT NOT NULL, 
	competitor_prices TEXT NOT NULL, 
	context TEXT NOT NULL, 
	PRIMARY KEY (product_id, round), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "observations" VALUES(1,0,16.8,66.7,0,20,'{"rival":21.92}','{}');
INSERT INTO "observations" VALUES(1,1,22.58,37.4,0,20,'{"rival":19.42}','{}');
INSERT INTO "observations" VALUES(1,2,22.83,38.7,0,20,'{"rival":18.27}','{}');
INSERT INTO "observations" VALUES(1,3,22.01,38.1,0,20,'{"rival":16.65}','{}');
INSERT INTO "observations" VALUES(1,4,19.07,50.9,0,20,'{"rival":20.97}','{}');
INSERT INTO "observations" VALUES(1,5,17.7,58.7,0,20,'{"rival":18.9}','{}');
INSERT INTO "observations" VALUES(1,6,15.71,63.0,0,20,'{"rival":17.59}','{}');
INSERT INTO "observations" VALUES(1,7,25.79,20.7,0,20,'{"rival":16.79}','{}');
INSERT INTO "observations" VALUES(1,8,25.26,34.4,0,20,'{"rival":23.42}','{}');
INSERT INTO "observations" VALUES(1,9,25.05,24.0,0,20,'{"rival":16.82}','{}');
INSERT INTO "observations" VALUES(1,10,18.24,47.7,0,20,'{"rival":15.93}','{}');
INSERT INTO "observations" VALUES(1,11,18.18,58.1,0,20,'{"rival":20.13}','{}');
INSERT INTO "observations" VALUES(1,12,20.28,53.5,0,20,'{"rival":24.49}','{}');
INSERT INTO "observations" VALUES(1,13,19.05,50.3,0,20,'{"rival":18.13}','{}');
INSERT INTO "observations" VALUES(1,14,12.14,86.6,0,20,'{"rival":22.15}','{}');
INSERT INTO "observations" VALUES(1,15,22.93,31.6,0,20,'{"rival":16.46}','{}');
INSERT INTO "observations" VALUES(1,16,20.68,43.0,0,20,'{"rival":16.7}','{}');
INSERT INTO "observations" VALUES(1,17,20.66,46.7,0,20,'{"rival":19.66}','{}');
INSERT INTO "observations" VALUES(1,18,13.44,76.6,0,20,'{"rival":20.41}','{}');
INSERT INTO "observations" VALUES(1,19,22.0,45.3,0,20,'{"rival":21.19}','{}');
INSERT INTO "observations" VALUES(2,739252,16.8,66.7,0,1,'{"rival":21.92}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739253,22.58,37.4,0,2,'{"rival":19.42}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739254,22.83,38.7,0,3,'{"rival":18.27}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739255,22.01,38.1,0,4,'{"rival":16.65}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739256,19.07,50.9,0,5,'{"rival":20.97}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739257,17.7,58.7,0,6,'{"rival":18.9}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739258,15.71,63.0,0,7,'{"rival":17.59}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739259,25.79,20.7,0,8,'{"rival":16.79}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739260,25.26,34.4,1,9,'{"rival":23.42}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739261,25.05,24.0,0,10,'{"rival":16.82}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739262,18.24,47.7,0,11,'{"rival":15.93}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739263,18.18,58.1,0,12,'{"rival":20.13}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739264,20.28,53.5,0,13,'{"rival":24.49}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739265,19.05,50.3,0,14,'{"rival":18.13}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739266,12.14,86.6,0,15,'{"rival":22.15}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739267,22.93,31.6,0,16,'{"rival":16.46}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739268,20.68,43.0,0,17,'{"rival":16.7}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739269,20.66,46.7,0,18,'{"rival":19.66}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739270,13.44,76.6,0,19,'{"rival":20.41}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739271,22.0,45.3,0,20,'{"rival":21.19}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739272,20.34,55.7,0,21,'{"rival":24.61}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739273,12.75,69.4,0,22,'{"rival":15.32}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739274,14.11,77.6,0,23,'{"rival":23.61}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739275,20.66,56.1,0,24,'{"rival":23.74}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739276,16.98,55.6,0,25,'{"rival":15.33}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739277,20.69,37.8,0,26,'{"rival":15.49}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739278,12.03,89.2,0,27,'{"rival":24.73}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739279,20.26,49.5,0,28,'{"rival":20.91}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739280,14.41,70.3,0,29,'{"rival":16.98}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739281,23.44,32.5,0,30,'{"rival":19.91}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(4,0,16.8,66.7,0,20,'{"rival":21.92}','{}');
INSERT INTO "observations" VALUES(4,1,22.58,37.4,0,20,'{"rival":19.42}','{}');
INSERT INTO "observations" VALUES(4,2,22.83,38.7,0,20,'{"rival":18.27}','{}');
INSERT INTO "observations" VALUES(4,3,22.01,38.1,0,20,'{"rival":16.65}','{}');
INSERT INTO "observations" VALUES(4,4,19.07,50.9,0,20,'{"rival":20.97}','{}');
INSERT INTO "observations" VALUES(4,5,17.7,58.7,0,20,'{"rival":18.9}','{}');
INSERT INTO "observations" VALUES(4,6,15.71,63.0,0,20,'{"rival":17.59}','{}');
INSERT INTO "observations" VALUES(4,7,25.79,20.7,0,20,'{"rival":16.79}','{}');
INSERT INTO "observations" VALUES(4,8,25.26,34.4,0,20,'{"rival":23.42}','{}');
INSERT INTO "observations" VALUES(4,9,25.05,24.0,0,20,'{"rival":16.82}','{}');
INSERT INTO "observations" VALUES(4,10,18.24,47.7,0,20,'{"rival":15.93}','{}');
INSERT INTO "observations" VALUES(4,11,18.18,58.1,0,20,'{"rival":20.13}','{}');
INSERT INTO "observations" VALUES(4,12,20.28,53.5,0,20,'{"rival":24.49}','{}');
INSERT INTO "observations" VALUES(4,13,19.05,50.3,0,20,'{"rival":18.13}','{}');
INSERT INTO "observations" VALUES(4,14,12.14,86.6,0,20,'{"rival":22.15}','{}');
INSERT INTO "observations" VALUES(4,15,22.93,31.6,0,20,'{"rival":16.46}','{}');
INSERT INTO "observations" VALUES(4,16,20.68,43.0,0,20,'{"rival":16.7}','{}');
INSERT INTO "observations" VALUES(4,17,20.66,46.7,0,20,'{"rival":19.66}','{}');
INSERT INTO "observations" VALUES(4,18,13.44,76.6,0,20,'{"rival":20.41}','{}');
INSERT INTO "observations" VALUES(4,19,22.0,45.3,0,20,'{"rival":21.19}','{}');
INSERT INTO "observations" VALUES(4,20,2.16257891060162634735e+01,70.0,0,21,'{"rival":null}','{}');
INSERT INTO "observations" VALUES(5,0,16.8,66.7,0,20,'{"rival":21.92}','{}');
INSERT INTO "observations" VALUES(5,1,22.58,37.4,0,20,'{"rival":19.42}','{}');
INSERT INTO "observations" VALUES(5,2,22.83,38.7,0,20,'{"rival":18.27}','{}');
INSERT INTO "observations" VALUES(5,3,22.01,38.1,0,20,'{"rival":16.65}','{}');
INSERT INTO "observations" VALUES(5,4,19.07,50.9,0,20,'{"rival":20.97}','{}');
INSERT INTO "observations" VALUES(5,5,17.7,58.7,0,20,'{"rival":18.9}','{}');
INSERT INTO "observations" VALUES(5,6,15.71,63.0,0,20,'{"rival":17.59}','{}');
INSERT INTO "observations" VALUES(5,7,25.79,20.7,0,20,'{"rival":16.79}','{}');
INSERT INTO "observations" VALUES(5,8,25.26,34.4,0,20,'{"rival":23.42}','{}');
INSERT INTO "observations" VALUES(5,9,25.05,24.0,0,20,'{"rival":16.82}','{}');
INSERT INTO "observations" VALUES(5,10,18.24,47.7,0,20,'{"rival":15.93}','{}');
INSERT INTO "observations" VALUES(5,11,18.18,58.1,0,20,'{"rival":20.13}','{}');
INSERT INTO "observations" VALUES(5,12,20.28,53.5,0,20,'{"rival":24.49}','{}');
INSERT INTO "observations" VALUES(5,13,19.05,50.3,0,20,'{"rival":18.13}','{}');
INSERT INTO "observations" VALUES(5,14,12.14,86.6,0,20,'{"rival":22.15}','{}');
INSERT INTO "observations" VALUES(5,15,22.93,31.6,0,20,'{"rival":16.46}','{}');
INSERT INTO "observations" VALUES(5,16,20.68,43.0,0,20,'{"rival":16.7}','{}');
INSERT INTO "observations" VALUES(5,17,20.66,46.7,0,20,'{"rival":19.66}','{}');
INSERT INTO "observations" VALUES(5,18,13.44,76.6,0,20,'{"rival":20.41}','{}');
INSERT INTO "observations" VALUES(5,19,22.0,45.3,0,20,'{"rival":21.19}','{}');
INSERT INTO "observations" VALUES(5,20,20.0,70.0,0,21,'{"rival":null}','{}');
CREATE TABLE offers (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	price DOUBLE NOT NULL, 
	holdout DOUBLE NOT NULL, 
	PRIMARY KEY (product_id, round), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "offers" VALUES(1,20,20.25,0.0);
INSERT INTO "offers" VALUES(2,739281,15.851,0.0);
INSERT INTO "offers" VALUES(2,739282,21.35,0.0);
INSERT INTO "offers" VALUES(4,20,2.16257891060162634735e+01,0.5);
INSERT INTO "offers" VALUES(5,20,20.0,-0.5);
CREATE TABLE products (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	search_name TEXT NOT NULL, 
	revision BIGINT NOT NULL, 
	observations BIGINT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	settings_version BIGINT NOT NULL, 
	fit TEXT NOT NULL, 
	settings TEXT NOT NULL, 
	last_known TEXT NOT NULL, 
	recent TEXT NOT NULL, group_name TEXT, token BIGINT, 
	UNIQUE (name)
);
INSERT INTO "products" VALUES(1,'paper','paper',20,20,0,1,'{"size":19,"through":18,"stale":false,"failed":false,"phase":"best_response","base_price":null,"knowledge":0}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{"rival":[19,21.19]}','[[4,19.07,50.9,{"rival":20.97},{},false],[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false]]',NULL,7279410319851437364);
INSERT INTO "products" VALUES(2,'Café / crème 250 g','cafe / creme 250 g',31,30,1,2,'{"size":28,"through":739279,"stale":false,"failed":false,"phase":"best_response","base_price":14.41,"knowledge":0}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}','{"rival":[739281,19.91]}','[[739266,12.14,86.6,{"rival":22.15},{"weekend":0.0},false],[739267,22.93,31.6,{"rival":16.46},{"weekend":0.0},false],[739268,20.68,43.0,{"rival":16.7},{"weekend":0.0},false],[739269,20.66,46.7,{"rival":19.66},{"weekend":1.0},false],[739270,13.44,76.6,{"rival":20.41},{"weekend":1.0},false],[739271,22.0,45.3,{"rival":21.19},{"weekend":0.0},false],[739272,20.34,55.7,{"rival":24.61},{"weekend":0.0},false],[739273,12.75,69.4,{"rival":15.32},{"weekend":0.0},false],[739274,14.11,77.6,{"rival":23.61},{"weekend":0.0},false],[739275,20.66,56.1,{"rival":23.74},{"weekend":0.0},false],[739276,16.98,55.6,{"rival":15.33},{"weekend":1.0},false],[739277,20.69,37.8,{"rival":15.49},{"weekend":1.0},false],[739278,12.03,89.2,{"rival":24.73},{"weekend":0.0},false],[739279,20.26,49.5,{"rival":20.91},{"weekend":0.0},false],[739280,14.41,70.3,{"rival":16.98},{"weekend":0.0},false],[739281,23.44,32.5,{"rival":19.91},{"weekend":0.0},false]]',NULL,7929995452136130301);
INSERT INTO "products" VALUES(4,'cup','cup',21,21,0,1,'{"size":20,"through":19,"stale":false,"failed":false,"phase":"best_response","base_price":null,"knowledge":1}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}','{"rival":[20,Infinity]}','[[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false],[20,21.625789106016263,70.0,{"rival":null},{},false]]','china',8797222134752615616);
INSERT INTO "products" VALUES(5,'mug','mug',21,21,0,1,'{"size":20,"through":19,"stale":false,"failed":false,"phase":"best_response","base_price":null,"knowledge":1}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}','{"rival":[20,Infinity]}','[[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false],[20,20.0,70.0,{"rival":null},{},false]]','china',5708386955045276810);
CREATE TABLE quotes (
	id INTEGER NOT NULL, 
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	fingerprint BIGINT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	quoted_at TEXT NOT NULL, 
	times_asked BIGINT NOT NULL, 
	settings_version BIGINT NOT NULL, 
	inputs TEXT NOT NULL, 
	quote TEXT NOT NULL, packed BLOB, 
	PRIMARY KEY (id), 
	UNIQUE (product_id, round, fingerprint), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "quotes" VALUES(1,1,20,-4232528490403585587,0,'2026-12-25T05:43:25.364133Z',1,1,'','',X'0100000000004034405EC4D4198C3F3440FC64653914A8484051A1F17BAFE08240232B951A19509E4A8B32CB1273C0458BA125AD53E790EAE48103069A8E80F189353293D32CCD92CD534D2D938C53D2922C40110900');
INSERT INTO "quotes" VALUES(2,2,739281,19811650066699282,1,'2026-12-25T05:43:25.616711Z',1,1,'','',X'01C1CAA145B6B32F40DD3695DB43F53340D284A5D64C4550407FE9EB5F71EF7F40232B951A51219516659625E68093AAA9A1B1B989250C58D032A982C207356AD28B12534A1373E241A362A8C6023B0205A081EFA4D24AF018B84256696E01C63830641C0D988AC151054EC379E0092AD030205D921C3820C19E33D3B3B4A0747A05E4ECD4BC146CB32C06F44FD308BF819209AEE191B4945493248BA42453204A4D022A0200');
INSERT INTO "quotes" VALUES(3,2,739282,-5658096290143083682,1,'2026-12-25T05:43:25.663502Z',1,2,'','',X'019A99999999593540C86852A9081B344081AC3413D9F446405626D3B87E278340232B951A1B509E4A8B32CB127320559785B929AD5B08866457588674499DF4E95F80C31C964ED03304C93331A081CED4BC146C133206F44FFE70BF81529425AE9194B4945493248BA42453204A4D022A0200');
INSERT INTO "quotes" VALUES(4,4,20,-4332008857152874462,0,'2026-12-25T05:43:25.728266Z',1,1,'','',X'016E8800B733A03540EEF8EFF87895374086A4DD84FB8B43407881C03F2F7D7C40232B951A19A0A752A5A2CCB2C41C2592132B4DD3A5B19EA90505E9D250CF92F84285A623EEE0C0C51EAD29C926891649C649C926A98666A98629C0961F501D00');
INSERT INTO "quotes" VALUES(5,5,20,4123028661545027994,0,'2026-12-25T05:43:25.829694Z',1,1,'','',X'010000000000003440EEF8EFF87895374089CA15AAC11746407EEAD54C3C1E7C40232B951A19A0A752A5A2CCB2C41C2592132BF67449A3A13E50B96B40BF71727090608F8C946493448B2460B7DE24D5D02CD53005D85E03AA0300');
CREATE TABLE settings_versions (
	product_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	settings TEXT NOT NULL, 
	PRIMARY KEY (product_id, version), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "settings_versions" VALUES(1,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(2,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(2,2,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(4,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO "settings_versions" VALUES(5,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
CREATE TABLE shop_changes (
	slot INTEGER NOT NULL, 
	changes BIGINT NOT NULL, 
	PRIMARY KEY (slot)
);
INSERT INTO "shop_changes" VALUES(6,1);
INSERT INTO "shop_changes" VALUES(11,1);
INSERT INTO "shop_changes" VALUES(12,20);
INSERT INTO "shop_changes" VALUES(15,20);
CREATE INDEX quotes_in_order ON quotes (product_id, id);
CREATE INDEX products_by_group ON products (group_name);
CREATE INDEX products_by_search_name ON products (search_name);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('products',5);
COMMIT;
